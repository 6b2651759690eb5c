<?xml version="1.0" encoding="UTF-8"?>
<collection xmlns="http://www.loc.gov/MARC21/slim">
  <record type="Authority">
    <leader>00000nz  a2200000nc 4500</leader>
    <controlfield tag="001">n1</controlfield>
    <controlfield tag="003">XX-Muster</controlfield>
    <controlfield tag="008">240115n||azznnaabn           | aaa    |d</controlfield>
    <datafield tag="035" ind1=" " ind2=" ">
      <subfield code="a">(DE-588)118590359</subfield>
    </datafield>
    <datafield tag="040" ind1=" " ind2=" ">
      <subfield code="a">XX-Muster</subfield>
      <subfield code="b">ger</subfield>
    </datafield>
    <datafield tag="100" ind1="1" ind2=" ">
      <subfield code="a">Orwell, George</subfield>
      <subfield code="d">1903-1950</subfield>
    </datafield>
    <datafield tag="400" ind1="1" ind2=" ">
      <subfield code="a">Оруэлл, Джордж</subfield>
      <subfield code="d">1903-1950</subfield>
    </datafield>
    <datafield tag="400" ind1="1" ind2=" ">
      <subfield code="a">オーウェル, ジョージ</subfield>
      <subfield code="d">1903-1950</subfield>
    </datafield>
    <datafield tag="500" ind1="1" ind2=" ">
      <subfield code="0">(XX-Muster)n2</subfield>
      <subfield code="a">Blair, Eric Arthur</subfield>
      <subfield code="d">1903-1950</subfield>
      <subfield code="4">nawi</subfield>
      <subfield code="w">r</subfield>
      <subfield code="i">Wirklicher Name</subfield>
    </datafield>
    <datafield tag="550" ind1=" " ind2=" ">
      <subfield code="a">Schriftsteller</subfield>
      <subfield code="4">berc</subfield>
    </datafield>
    <datafield tag="550" ind1=" " ind2=" ">
      <subfield code="a">Journalist</subfield>
      <subfield code="4">beru</subfield>
    </datafield>
  </record>
  <record type="Authority">
    <leader>00000nz  a2200000nc 4500</leader>
    <controlfield tag="001">n2</controlfield>
    <controlfield tag="003">XX-Muster</controlfield>
    <controlfield tag="008">240115n||azznnaabn           | aaa    |d</controlfield>
    <datafield tag="040" ind1=" " ind2=" ">
      <subfield code="a">XX-Muster</subfield>
      <subfield code="b">ger</subfield>
    </datafield>
    <datafield tag="100" ind1="1" ind2=" ">
      <subfield code="a">Blair, Eric Arthur</subfield>
      <subfield code="d">1903-1950</subfield>
    </datafield>
    <datafield tag="500" ind1="1" ind2=" ">
      <subfield code="0">(DE-588)118590359</subfield>
      <subfield code="a">Orwell, George</subfield>
      <subfield code="d">1903-1950</subfield>
      <subfield code="4">pseu</subfield>
      <subfield code="w">r</subfield>
      <subfield code="i">Pseudonym</subfield>
    </datafield>
  </record>
  <record type="Authority">
    <leader>00000nz  a2200000nc 4500</leader>
    <controlfield tag="001">n3</controlfield>
    <controlfield tag="003">XX-Muster</controlfield>
    <controlfield tag="008">240115n||azznnaabn           | aaa    |d</controlfield>
    <datafield tag="035" ind1=" " ind2=" ">
      <subfield code="a">(DE-588)118559230</subfield>
    </datafield>
    <datafield tag="040" ind1=" " ind2=" ">
      <subfield code="a">XX-Muster</subfield>
      <subfield code="b">ger</subfield>
    </datafield>
    <datafield tag="100" ind1="1" ind2=" ">
      <subfield code="a">Kafka, Franz</subfield>
      <subfield code="d">1883-1924</subfield>
    </datafield>
    <datafield tag="400" ind1="1" ind2=" ">
      <subfield code="a">Kafka, František</subfield>
      <subfield code="d">1883-1924</subfield>
    </datafield>
    <datafield tag="400" ind1="1" ind2=" ">
      <subfield code="a">Кафка, Франц</subfield>
      <subfield code="d">1883-1924</subfield>
    </datafield>
    <datafield tag="400" ind1="0" ind2=" ">
      <subfield code="a">卡夫卡</subfield>
      <subfield code="d">1883-1924</subfield>
    </datafield>
    <datafield tag="500" ind1="1" ind2=" ">
      <subfield code="a">Brod, Max</subfield>
      <subfield code="d">1884-1968</subfield>
      <subfield code="4">beza</subfield>
      <subfield code="w">r</subfield>
      <subfield code="i">Freund</subfield>
    </datafield>
    <datafield tag="550" ind1=" " ind2=" ">
      <subfield code="a">Schriftsteller</subfield>
      <subfield code="4">berc</subfield>
    </datafield>
    <datafield tag="550" ind1=" " ind2=" ">
      <subfield code="a">Jurist</subfield>
      <subfield code="4">beru</subfield>
    </datafield>
    <datafield tag="678" ind1=" " ind2=" ">
      <subfield code="b">Lebte in Prag. Seine Romane gab Max Brod aus dem Nachlass heraus.</subfield>
    </datafield>
  </record>
  <record type="Authority">
    <leader>00000nz  a2200000nc 4500</leader>
    <controlfield tag="001">n4</controlfield>
    <controlfield tag="003">XX-Muster</controlfield>
    <controlfield tag="008">240115n||azznnaabn           | aaa    |d</controlfield>
    <datafield tag="035" ind1=" " ind2=" ">
      <subfield code="a">(DE-588)118541579</subfield>
    </datafield>
    <datafield tag="040" ind1=" " ind2=" ">
      <subfield code="a">XX-Muster</subfield>
      <subfield code="b">ger</subfield>
    </datafield>
    <datafield tag="100" ind1="1" ind2=" ">
      <subfield code="a">Grass, Günter</subfield>
      <subfield code="d">1927-2015</subfield>
    </datafield>
    <datafield tag="400" ind1="1" ind2=" ">
      <subfield code="a">Грасс, Гюнтер</subfield>
      <subfield code="d">1927-2015</subfield>
    </datafield>
    <datafield tag="550" ind1=" " ind2=" ">
      <subfield code="a">Schriftsteller</subfield>
      <subfield code="4">berc</subfield>
    </datafield>
    <datafield tag="550" ind1=" " ind2=" ">
      <subfield code="a">Grafiker</subfield>
      <subfield code="4">beru</subfield>
    </datafield>
    <datafield tag="678" ind1=" " ind2=" ">
      <subfield code="b">Erhielt 1999 den Nobelpreis für Literatur.</subfield>
    </datafield>
  </record>
  <record type="Authority">
    <leader>00000nz  a2200000nc 4500</leader>
    <controlfield tag="001">w1</controlfield>
    <controlfield tag="003">XX-Muster</controlfield>
    <controlfield tag="008">240115n||azznnaabn           | ana    |d</controlfield>
    <datafield tag="040" ind1=" " ind2=" ">
      <subfield code="a">XX-Muster</subfield>
      <subfield code="b">ger</subfield>
    </datafield>
    <datafield tag="100" ind1="1" ind2=" ">
      <subfield code="a">Grass, Günter</subfield>
      <subfield code="d">1927-2015</subfield>
      <subfield code="t">Die Blechtrommel</subfield>
    </datafield>
    <datafield tag="400" ind1="1" ind2=" ">
      <subfield code="a">Grass, Günter</subfield>
      <subfield code="d">1927-2015</subfield>
      <subfield code="t">The tin drum</subfield>
    </datafield>
    <datafield tag="400" ind1="1" ind2=" ">
      <subfield code="a">Grass, Günter</subfield>
      <subfield code="d">1927-2015</subfield>
      <subfield code="t">Le tambour</subfield>
    </datafield>
    <datafield tag="400" ind1="1" ind2=" ">
      <subfield code="a">Grass, Günter</subfield>
      <subfield code="d">1927-2015</subfield>
      <subfield code="t">Blaszany bębenek</subfield>
    </datafield>
    <datafield tag="500" ind1="1" ind2=" ">
      <subfield code="0">(DE-588)118541579</subfield>
      <subfield code="a">Grass, Günter</subfield>
      <subfield code="d">1927-2015</subfield>
      <subfield code="4">aut1</subfield>
      <subfield code="w">r</subfield>
      <subfield code="i">Verfasser</subfield>
    </datafield>
  </record>
  <record type="Authority">
    <leader>00000nz  a2200000nc 4500</leader>
    <controlfield tag="001">s1</controlfield>
    <controlfield tag="003">XX-Muster</controlfield>
    <controlfield tag="008">240115n||azznnaabn           | ana    |d</controlfield>
    <datafield tag="040" ind1=" " ind2=" ">
      <subfield code="a">XX-Muster</subfield>
      <subfield code="b">ger</subfield>
    </datafield>
    <datafield tag="150" ind1=" " ind2=" ">
      <subfield code="a">Familie</subfield>
    </datafield>
    <datafield tag="450" ind1=" " ind2=" ">
      <subfield code="a">Familienleben</subfield>
    </datafield>
  </record>
  <record type="Authority">
    <leader>00000nz  a2200000nc 4500</leader>
    <controlfield tag="001">s2</controlfield>
    <controlfield tag="003">XX-Muster</controlfield>
    <controlfield tag="008">240115n||azznnaabn           | ana    |d</controlfield>
    <datafield tag="040" ind1=" " ind2=" ">
      <subfield code="a">XX-Muster</subfield>
      <subfield code="b">ger</subfield>
    </datafield>
    <datafield tag="150" ind1=" " ind2=" ">
      <subfield code="a">Kaufmannsfamilie</subfield>
    </datafield>
    <datafield tag="450" ind1=" " ind2=" ">
      <subfield code="a">Händlerfamilie</subfield>
    </datafield>
    <datafield tag="550" ind1=" " ind2=" ">
      <subfield code="0">(XX-Muster)s1</subfield>
      <subfield code="a">Familie</subfield>
      <subfield code="4">obge</subfield>
      <subfield code="w">r</subfield>
      <subfield code="i">Oberbegriff</subfield>
    </datafield>
  </record>
  <record type="Authority">
    <leader>00000nz  a2200000nc 4500</leader>
    <controlfield tag="001">g1</controlfield>
    <controlfield tag="003">XX-Muster</controlfield>
    <controlfield tag="008">240115n||azznnaabn           | ana    |d</controlfield>
    <datafield tag="040" ind1=" " ind2=" ">
      <subfield code="a">XX-Muster</subfield>
      <subfield code="b">ger</subfield>
    </datafield>
    <datafield tag="151" ind1=" " ind2=" ">
      <subfield code="a">Danzig</subfield>
    </datafield>
    <datafield tag="451" ind1=" " ind2=" ">
      <subfield code="a">Gdańsk</subfield>
    </datafield>
  </record>
</collection>
