<?xml version="1.0" encoding="UTF-8"?>
<collection xmlns="http://www.loc.gov/MARC21/slim">
  <record>
    <leader>00000nam a2200000 c 4500</leader>
    <controlfield tag="001">100006</controlfield>
    <controlfield tag="008">240115s1938    xx                  eng d</controlfield>
    <datafield tag="041" ind1="1" ind2=" ">
      <subfield code="a">eng</subfield>
      <subfield code="h">ger</subfield>
    </datafield>
    <datafield tag="082" ind1="0" ind2="4">
      <subfield code="a">830</subfield>
    </datafield>
    <datafield tag="100" ind1="1" ind2=" ">
      <subfield code="a">Kafka, Franz</subfield>
      <subfield code="d">1883-1924</subfield>
      <subfield code="0">(DE-588)118559230</subfield>
      <subfield code="4">aut</subfield>
    </datafield>
    <datafield tag="240" ind1="1" ind2="0">
      <subfield code="a">Amerika</subfield>
      <subfield code="l">English</subfield>
    </datafield>
    <datafield tag="245" ind1="1" ind2="0">
      <subfield code="a">America</subfield>
      <subfield code="c">Franz Kafka ; translated by Edwin Muir and Willa Muir</subfield>
    </datafield>
    <datafield tag="264" ind1=" " ind2="1">
      <subfield code="a">London</subfield>
      <subfield code="b">Routledge</subfield>
      <subfield code="c">1938</subfield>
    </datafield>
    <datafield tag="336" ind1=" " ind2=" ">
      <subfield code="a">text</subfield>
      <subfield code="b">txt</subfield>
      <subfield code="2">rdacontent</subfield>
    </datafield>
    <datafield tag="338" ind1=" " ind2=" ">
      <subfield code="a">volume</subfield>
      <subfield code="b">nc</subfield>
      <subfield code="2">rdacarrier</subfield>
    </datafield>
    <datafield tag="700" ind1="1" ind2=" ">
      <subfield code="a">Muir, Edwin</subfield>
      <subfield code="e">translator</subfield>
      <subfield code="4">trl</subfield>
    </datafield>
    <datafield tag="700" ind1="1" ind2=" ">
      <subfield code="a">Muir, Willa</subfield>
      <subfield code="e">translator</subfield>
      <subfield code="4">trl</subfield>
    </datafield>
    <datafield tag="852" ind1=" " ind2=" ">
      <subfield code="a">Universitätsbibliothek Musterstadt</subfield>
      <subfield code="b">Magazin</subfield>
      <subfield code="h">1950 A 2161</subfield>
    </datafield>
  </record>
  <record>
    <leader>00000nam a2200000 c 4500</leader>
    <controlfield tag="001">100007</controlfield>
    <controlfield tag="008">240115s2008    xx                  eng d</controlfield>
    <datafield tag="020" ind1=" " ind2=" ">
      <subfield code="a">9780805242119</subfield>
    </datafield>
    <datafield tag="041" ind1="1" ind2=" ">
      <subfield code="a">eng</subfield>
      <subfield code="h">ger</subfield>
    </datafield>
    <datafield tag="082" ind1="0" ind2="4">
      <subfield code="a">830</subfield>
    </datafield>
    <datafield tag="100" ind1="1" ind2=" ">
      <subfield code="a">Kafka, Franz</subfield>
      <subfield code="d">1883-1924</subfield>
      <subfield code="0">(DE-588)118559230</subfield>
      <subfield code="4">aut</subfield>
    </datafield>
    <datafield tag="240" ind1="1" ind2="0">
      <subfield code="a">Amerika</subfield>
      <subfield code="l">English</subfield>
    </datafield>
    <datafield tag="245" ind1="1" ind2="0">
      <subfield code="a">Amerika</subfield>
      <subfield code="b">the missing person</subfield>
      <subfield code="c">Franz Kafka ; translated by Mark Harman</subfield>
    </datafield>
    <datafield tag="264" ind1=" " ind2="1">
      <subfield code="a">New York</subfield>
      <subfield code="b">Schocken Books</subfield>
      <subfield code="c">2008</subfield>
    </datafield>
    <datafield tag="336" ind1=" " ind2=" ">
      <subfield code="a">text</subfield>
      <subfield code="b">txt</subfield>
      <subfield code="2">rdacontent</subfield>
    </datafield>
    <datafield tag="338" ind1=" " ind2=" ">
      <subfield code="a">volume</subfield>
      <subfield code="b">nc</subfield>
      <subfield code="2">rdacarrier</subfield>
    </datafield>
    <datafield tag="700" ind1="1" ind2=" ">
      <subfield code="a">Harman, Mark</subfield>
      <subfield code="e">translator</subfield>
      <subfield code="4">trl</subfield>
    </datafield>
    <datafield tag="852" ind1=" " ind2=" ">
      <subfield code="a">Universitätsbibliothek Musterstadt</subfield>
      <subfield code="b">Magazin</subfield>
      <subfield code="h">2008 A 1319</subfield>
    </datafield>
  </record>
  <record>
    <leader>00000ngm a2200000 c 4500</leader>
    <controlfield tag="001">100009</controlfield>
    <controlfield tag="008">240115s2007    xx                v ger d</controlfield>
    <datafield tag="130" ind1="0" ind2=" ">
      <subfield code="a">Klassenverhältnisse</subfield>
      <subfield code="g">Film, 1984</subfield>
    </datafield>
    <datafield tag="245" ind1="1" ind2="0">
      <subfield code="a">Klassenverhältnisse</subfield>
      <subfield code="c">Regie: Jean-Marie Straub und Danièle Huillet</subfield>
    </datafield>
    <datafield tag="264" ind1=" " ind2="1">
      <subfield code="a">München</subfield>
      <subfield code="b">Edition Filmmuseum</subfield>
      <subfield code="c">2007</subfield>
    </datafield>
    <datafield tag="300" ind1=" " ind2=" ">
      <subfield code="a">1 videodisc</subfield>
    </datafield>
    <datafield tag="336" ind1=" " ind2=" ">
      <subfield code="a">two-dimensional moving image</subfield>
      <subfield code="b">tdi</subfield>
      <subfield code="2">rdacontent</subfield>
    </datafield>
    <datafield tag="338" ind1=" " ind2=" ">
      <subfield code="a">videodisc</subfield>
      <subfield code="b">vd</subfield>
      <subfield code="2">rdacarrier</subfield>
    </datafield>
    <datafield tag="500" ind1=" " ind2=" ">
      <subfield code="a">Originally released as a motion picture in 1984</subfield>
    </datafield>
    <datafield tag="655" ind1=" " ind2="7">
      <subfield code="a">Film adaptations</subfield>
      <subfield code="2">lcgft</subfield>
    </datafield>
    <datafield tag="700" ind1="1" ind2=" ">
      <subfield code="a">Straub, Jean-Marie</subfield>
      <subfield code="e">film director</subfield>
      <subfield code="4">drt</subfield>
    </datafield>
    <datafield tag="700" ind1="1" ind2=" ">
      <subfield code="a">Huillet, Danièle</subfield>
      <subfield code="e">film director</subfield>
      <subfield code="4">drt</subfield>
    </datafield>
    <datafield tag="700" ind1="1" ind2=" ">
      <subfield code="a">Heinisch, Christian</subfield>
      <subfield code="e">actor</subfield>
      <subfield code="4">act</subfield>
    </datafield>
    <datafield tag="700" ind1="1" ind2=" ">
      <subfield code="a">Adorf, Mario</subfield>
      <subfield code="e">actor</subfield>
      <subfield code="4">act</subfield>
    </datafield>
    <datafield tag="700" ind1="1" ind2=" ">
      <subfield code="i">Motion picture adaptation of (work)</subfield>
      <subfield code="a">Kafka, Franz</subfield>
      <subfield code="d">1883-1924</subfield>
      <subfield code="t">Amerika</subfield>
    </datafield>
    <datafield tag="852" ind1=" " ind2=" ">
      <subfield code="a">Stadtbibliothek Musterstadt</subfield>
      <subfield code="b">Mediathek</subfield>
      <subfield code="h">DVD Klas 1</subfield>
    </datafield>
  </record>
  <record>
    <leader>00000nam a2200000 c 4500</leader>
    <controlfield tag="001">100014</controlfield>
    <controlfield tag="008">240115s1937    xx                  eng d</controlfield>
    <datafield tag="041" ind1="1" ind2=" ">
      <subfield code="a">eng</subfield>
      <subfield code="h">ger</subfield>
    </datafield>
    <datafield tag="082" ind1="0" ind2="4">
      <subfield code="a">830</subfield>
    </datafield>
    <datafield tag="100" ind1="1" ind2=" ">
      <subfield code="a">Kafka, Franz</subfield>
      <subfield code="d">1883-1924</subfield>
      <subfield code="0">(DE-588)118559230</subfield>
      <subfield code="4">aut</subfield>
    </datafield>
    <datafield tag="240" ind1="1" ind2="4">
      <subfield code="a">Der Prozess</subfield>
      <subfield code="l">English</subfield>
    </datafield>
    <datafield tag="245" ind1="1" ind2="4">
      <subfield code="a">The trial</subfield>
      <subfield code="c">Franz Kafka ; translated by Willa Muir and Edwin Muir</subfield>
    </datafield>
    <datafield tag="264" ind1=" " ind2="1">
      <subfield code="a">London</subfield>
      <subfield code="b">Gollancz</subfield>
      <subfield code="c">1937</subfield>
    </datafield>
    <datafield tag="336" ind1=" " ind2=" ">
      <subfield code="a">text</subfield>
      <subfield code="b">txt</subfield>
      <subfield code="2">rdacontent</subfield>
    </datafield>
    <datafield tag="338" ind1=" " ind2=" ">
      <subfield code="a">volume</subfield>
      <subfield code="b">nc</subfield>
      <subfield code="2">rdacarrier</subfield>
    </datafield>
    <datafield tag="700" ind1="1" ind2=" ">
      <subfield code="a">Muir, Willa</subfield>
      <subfield code="e">translator</subfield>
      <subfield code="4">trl</subfield>
    </datafield>
    <datafield tag="700" ind1="1" ind2=" ">
      <subfield code="a">Muir, Edwin</subfield>
      <subfield code="e">translator</subfield>
      <subfield code="4">trl</subfield>
    </datafield>
    <datafield tag="852" ind1=" " ind2=" ">
      <subfield code="a">Universitätsbibliothek Musterstadt</subfield>
      <subfield code="b">Magazin</subfield>
      <subfield code="h">1950 A 3063</subfield>
    </datafield>
  </record>
  <record>
    <leader>00000nam a2200000 c 4500</leader>
    <controlfield tag="001">100015</controlfield>
    <controlfield tag="008">240115s1998    xx                  eng d</controlfield>
    <datafield tag="020" ind1=" " ind2=" ">
      <subfield code="a">0805241655</subfield>
    </datafield>
    <datafield tag="041" ind1="1" ind2=" ">
      <subfield code="a">eng</subfield>
      <subfield code="h">ger</subfield>
    </datafield>
    <datafield tag="082" ind1="0" ind2="4">
      <subfield code="a">830</subfield>
    </datafield>
    <datafield tag="100" ind1="1" ind2=" ">
      <subfield code="a">Kafka, Franz</subfield>
      <subfield code="d">1883-1924</subfield>
      <subfield code="0">(DE-588)118559230</subfield>
      <subfield code="4">aut</subfield>
    </datafield>
    <datafield tag="240" ind1="1" ind2="4">
      <subfield code="a">Der Prozess</subfield>
      <subfield code="l">English</subfield>
    </datafield>
    <datafield tag="245" ind1="1" ind2="4">
      <subfield code="a">The trial</subfield>
      <subfield code="c">Franz Kafka ; translated by Breon Mitchell</subfield>
    </datafield>
    <datafield tag="264" ind1=" " ind2="1">
      <subfield code="a">New York</subfield>
      <subfield code="b">Schocken Books</subfield>
      <subfield code="c">1998</subfield>
    </datafield>
    <datafield tag="336" ind1=" " ind2=" ">
      <subfield code="a">text</subfield>
      <subfield code="b">txt</subfield>
      <subfield code="2">rdacontent</subfield>
    </datafield>
    <datafield tag="338" ind1=" " ind2=" ">
      <subfield code="a">volume</subfield>
      <subfield code="b">nc</subfield>
      <subfield code="2">rdacarrier</subfield>
    </datafield>
    <datafield tag="700" ind1="1" ind2=" ">
      <subfield code="a">Mitchell, Breon</subfield>
      <subfield code="e">translator</subfield>
      <subfield code="4">trl</subfield>
    </datafield>
    <datafield tag="852" ind1=" " ind2=" ">
      <subfield code="a">Universitätsbibliothek Musterstadt</subfield>
      <subfield code="b">Magazin</subfield>
      <subfield code="h">1998 A 969</subfield>
    </datafield>
  </record>
  <record>
    <leader>00000nam a2200000 c 4500</leader>
    <controlfield tag="001">100016</controlfield>
    <controlfield tag="008">240115s2005    xx      o           eng d</controlfield>
    <datafield tag="041" ind1="1" ind2=" ">
      <subfield code="a">eng</subfield>
      <subfield code="h">ger</subfield>
    </datafield>
    <datafield tag="082" ind1="0" ind2="4">
      <subfield code="a">830</subfield>
    </datafield>
    <datafield tag="100" ind1="1" ind2=" ">
      <subfield code="a">Kafka, Franz</subfield>
      <subfield code="d">1883-1924</subfield>
      <subfield code="0">(DE-588)118559230</subfield>
      <subfield code="4">aut</subfield>
    </datafield>
    <datafield tag="240" ind1="1" ind2="4">
      <subfield code="a">Der Prozess</subfield>
      <subfield code="l">English</subfield>
    </datafield>
    <datafield tag="245" ind1="1" ind2="4">
      <subfield code="a">The trial</subfield>
      <subfield code="c">Franz Kafka ; translated by David Wyllie</subfield>
    </datafield>
    <datafield tag="264" ind1=" " ind2="1">
      <subfield code="a">[Salt Lake City]</subfield>
      <subfield code="b">Project Gutenberg</subfield>
      <subfield code="c">2005</subfield>
    </datafield>
    <datafield tag="300" ind1=" " ind2=" ">
      <subfield code="a">1 online resource</subfield>
    </datafield>
    <datafield tag="336" ind1=" " ind2=" ">
      <subfield code="a">text</subfield>
      <subfield code="b">txt</subfield>
      <subfield code="2">rdacontent</subfield>
    </datafield>
    <datafield tag="338" ind1=" " ind2=" ">
      <subfield code="a">online resource</subfield>
      <subfield code="b">cr</subfield>
      <subfield code="2">rdacarrier</subfield>
    </datafield>
    <datafield tag="700" ind1="1" ind2=" ">
      <subfield code="a">Wyllie, David</subfield>
      <subfield code="e">translator</subfield>
      <subfield code="4">trl</subfield>
    </datafield>
    <datafield tag="856" ind1="4" ind2="0">
      <subfield code="u">https://example.org/ebooks/100016</subfield>
      <subfield code="3">Full text</subfield>
      <subfield code="z">Open access</subfield>
      <subfield code="7">0</subfield>
    </datafield>
  </record>
  <record>
    <leader>00000ngm a2200000 c 4500</leader>
    <controlfield tag="001">100020</controlfield>
    <controlfield tag="008">240115s2023    xx                v eng d</controlfield>
    <datafield tag="130" ind1="0" ind2=" ">
      <subfield code="a">The trial</subfield>
      <subfield code="g">Film, 1962</subfield>
    </datafield>
    <datafield tag="245" ind1="1" ind2="4">
      <subfield code="a">The trial</subfield>
      <subfield code="c">directed by Orson Welles</subfield>
    </datafield>
    <datafield tag="264" ind1=" " ind2="1">
      <subfield code="a">[New York]</subfield>
      <subfield code="b">The Criterion Collection</subfield>
      <subfield code="c">2023</subfield>
    </datafield>
    <datafield tag="300" ind1=" " ind2=" ">
      <subfield code="a">1 videodisc</subfield>
    </datafield>
    <datafield tag="336" ind1=" " ind2=" ">
      <subfield code="a">two-dimensional moving image</subfield>
      <subfield code="b">tdi</subfield>
      <subfield code="2">rdacontent</subfield>
    </datafield>
    <datafield tag="338" ind1=" " ind2=" ">
      <subfield code="a">videodisc</subfield>
      <subfield code="b">vd</subfield>
      <subfield code="2">rdacarrier</subfield>
    </datafield>
    <datafield tag="500" ind1=" " ind2=" ">
      <subfield code="a">Originally released as a motion picture in 1962</subfield>
    </datafield>
    <datafield tag="655" ind1=" " ind2="7">
      <subfield code="a">Film adaptations</subfield>
      <subfield code="2">lcgft</subfield>
    </datafield>
    <datafield tag="700" ind1="1" ind2=" ">
      <subfield code="a">Welles, Orson</subfield>
      <subfield code="e">film director</subfield>
      <subfield code="4">drt</subfield>
    </datafield>
    <datafield tag="700" ind1="1" ind2=" ">
      <subfield code="a">Perkins, Anthony</subfield>
      <subfield code="e">actor</subfield>
      <subfield code="4">act</subfield>
    </datafield>
    <datafield tag="700" ind1="1" ind2=" ">
      <subfield code="a">Moreau, Jeanne</subfield>
      <subfield code="e">actor</subfield>
      <subfield code="4">act</subfield>
    </datafield>
    <datafield tag="700" ind1="1" ind2=" ">
      <subfield code="a">Schneider, Romy</subfield>
      <subfield code="e">actor</subfield>
      <subfield code="4">act</subfield>
    </datafield>
    <datafield tag="700" ind1="1" ind2=" ">
      <subfield code="i">Motion picture adaptation of (work)</subfield>
      <subfield code="a">Kafka, Franz</subfield>
      <subfield code="d">1883-1924</subfield>
      <subfield code="t">Der Prozess</subfield>
    </datafield>
    <datafield tag="852" ind1=" " ind2=" ">
      <subfield code="a">Stadtbibliothek Musterstadt</subfield>
      <subfield code="b">Mediathek</subfield>
      <subfield code="h">DVD tria 1</subfield>
    </datafield>
  </record>
  <record>
    <leader>00000nam a2200000 c 4500</leader>
    <controlfield tag="001">100025</controlfield>
    <controlfield tag="008">240115s1972    xx                  eng d</controlfield>
    <datafield tag="041" ind1="1" ind2=" ">
      <subfield code="a">eng</subfield>
      <subfield code="h">ger</subfield>
    </datafield>
    <datafield tag="082" ind1="0" ind2="4">
      <subfield code="a">830</subfield>
    </datafield>
    <datafield tag="100" ind1="1" ind2=" ">
      <subfield code="a">Kafka, Franz</subfield>
      <subfield code="d">1883-1924</subfield>
      <subfield code="0">(DE-588)118559230</subfield>
      <subfield code="4">aut</subfield>
    </datafield>
    <datafield tag="240" ind1="1" ind2="4">
      <subfield code="a">Die Verwandlung</subfield>
      <subfield code="l">English</subfield>
    </datafield>
    <datafield tag="245" ind1="1" ind2="4">
      <subfield code="a">The metamorphosis</subfield>
      <subfield code="c">Franz Kafka ; translated by Stanley Corngold</subfield>
    </datafield>
    <datafield tag="264" ind1=" " ind2="1">
      <subfield code="a">New York</subfield>
      <subfield code="b">Bantam Books</subfield>
      <subfield code="c">1972</subfield>
    </datafield>
    <datafield tag="336" ind1=" " ind2=" ">
      <subfield code="a">text</subfield>
      <subfield code="b">txt</subfield>
      <subfield code="2">rdacontent</subfield>
    </datafield>
    <datafield tag="338" ind1=" " ind2=" ">
      <subfield code="a">volume</subfield>
      <subfield code="b">nc</subfield>
      <subfield code="2">rdacarrier</subfield>
    </datafield>
    <datafield tag="700" ind1="1" ind2=" ">
      <subfield code="a">Corngold, Stanley</subfield>
      <subfield code="e">translator</subfield>
      <subfield code="4">trl</subfield>
    </datafield>
    <datafield tag="852" ind1=" " ind2=" ">
      <subfield code="a">Universitätsbibliothek Musterstadt</subfield>
      <subfield code="b">Magazin</subfield>
      <subfield code="h">1973 A 4380</subfield>
    </datafield>
  </record>
  <record>
    <leader>00000nam a2200000 c 4500</leader>
    <controlfield tag="001">100026</controlfield>
    <controlfield tag="008">240115s2014    xx                  eng d</controlfield>
    <datafield tag="020" ind1=" " ind2=" ">
      <subfield code="a">9780393347098</subfield>
    </datafield>
    <datafield tag="041" ind1="1" ind2=" ">
      <subfield code="a">eng</subfield>
      <subfield code="h">ger</subfield>
    </datafield>
    <datafield tag="082" ind1="0" ind2="4">
      <subfield code="a">830</subfield>
    </datafield>
    <datafield tag="100" ind1="1" ind2=" ">
      <subfield code="a">Kafka, Franz</subfield>
      <subfield code="d">1883-1924</subfield>
      <subfield code="0">(DE-588)118559230</subfield>
      <subfield code="4">aut</subfield>
    </datafield>
    <datafield tag="240" ind1="1" ind2="4">
      <subfield code="a">Die Verwandlung</subfield>
      <subfield code="l">English</subfield>
    </datafield>
    <datafield tag="245" ind1="1" ind2="4">
      <subfield code="a">The metamorphosis</subfield>
      <subfield code="c">Franz Kafka ; translated by Susan Bernofsky</subfield>
    </datafield>
    <datafield tag="264" ind1=" " ind2="1">
      <subfield code="a">New York</subfield>
      <subfield code="b">Norton</subfield>
      <subfield code="c">2014</subfield>
    </datafield>
    <datafield tag="336" ind1=" " ind2=" ">
      <subfield code="a">text</subfield>
      <subfield code="b">txt</subfield>
      <subfield code="2">rdacontent</subfield>
    </datafield>
    <datafield tag="338" ind1=" " ind2=" ">
      <subfield code="a">volume</subfield>
      <subfield code="b">nc</subfield>
      <subfield code="2">rdacarrier</subfield>
    </datafield>
    <datafield tag="700" ind1="1" ind2=" ">
      <subfield code="a">Bernofsky, Susan</subfield>
      <subfield code="e">translator</subfield>
      <subfield code="4">trl</subfield>
    </datafield>
    <datafield tag="852" ind1=" " ind2=" ">
      <subfield code="a">Universitätsbibliothek Musterstadt</subfield>
      <subfield code="b">Magazin</subfield>
      <subfield code="h">2015 A 882</subfield>
    </datafield>
  </record>
  <record>
    <leader>00000nam a2200000 c 4500</leader>
    <controlfield tag="001">100029</controlfield>
    <controlfield tag="008">240115s2008    xx                  ger d</controlfield>
    <datafield tag="020" ind1=" " ind2=" ">
      <subfield code="a">9783596900206</subfield>
    </datafield>
    <datafield tag="082" ind1="0" ind2="4">
      <subfield code="a">830</subfield>
    </datafield>
    <datafield tag="100" ind1="1" ind2=" ">
      <subfield code="a">Kafka, Franz</subfield>
      <subfield code="d">1883-1924</subfield>
      <subfield code="0">(DE-588)118559230</subfield>
      <subfield code="4">aut</subfield>
    </datafield>
    <datafield tag="245" ind1="1" ind2="4">
      <subfield code="a">Das Urteil. Die Verwandlung</subfield>
      <subfield code="c">Franz Kafka</subfield>
    </datafield>
    <datafield tag="264" ind1=" " ind2="1">
      <subfield code="a">Frankfurt am Main</subfield>
      <subfield code="b">Fischer Taschenbuch Verlag</subfield>
      <subfield code="c">2008</subfield>
    </datafield>
    <datafield tag="336" ind1=" " ind2=" ">
      <subfield code="a">text</subfield>
      <subfield code="b">txt</subfield>
      <subfield code="2">rdacontent</subfield>
    </datafield>
    <datafield tag="338" ind1=" " ind2=" ">
      <subfield code="a">volume</subfield>
      <subfield code="b">nc</subfield>
      <subfield code="2">rdacarrier</subfield>
    </datafield>
    <datafield tag="490" ind1="0" ind2=" ">
      <subfield code="a">Fischer Klassik</subfield>
    </datafield>
    <datafield tag="700" ind1="1" ind2="2">
      <subfield code="a">Kafka, Franz</subfield>
      <subfield code="d">1883-1924</subfield>
      <subfield code="t">Das Urteil</subfield>
    </datafield>
    <datafield tag="700" ind1="1" ind2="2">
      <subfield code="a">Kafka, Franz</subfield>
      <subfield code="d">1883-1924</subfield>
      <subfield code="t">Die Verwandlung</subfield>
    </datafield>
    <datafield tag="852" ind1=" " ind2=" ">
      <subfield code="a">Universitätsbibliothek Musterstadt</subfield>
      <subfield code="b">Magazin</subfield>
      <subfield code="h">2008 A 8971</subfield>
    </datafield>
  </record>
  <record>
    <leader>00000nam a2200000 c 4500</leader>
    <controlfield tag="001">100036</controlfield>
    <controlfield tag="008">240115s1924    xx                  eng d</controlfield>
    <datafield tag="041" ind1="1" ind2=" ">
      <subfield code="a">eng</subfield>
      <subfield code="h">ger</subfield>
    </datafield>
    <datafield tag="082" ind1="0" ind2="4">
      <subfield code="a">830</subfield>
    </datafield>
    <datafield tag="100" ind1="1" ind2=" ">
      <subfield code="a">Mann, Thomas</subfield>
      <subfield code="d">1875-1955</subfield>
      <subfield code="0">(DE-588)118577166</subfield>
      <subfield code="4">aut</subfield>
    </datafield>
    <datafield tag="240" ind1="1" ind2="0">
      <subfield code="a">Buddenbrooks</subfield>
      <subfield code="l">English</subfield>
    </datafield>
    <datafield tag="245" ind1="1" ind2="0">
      <subfield code="a">Buddenbrooks</subfield>
      <subfield code="c">Thomas Mann ; translated by H. T. Lowe-Porter</subfield>
    </datafield>
    <datafield tag="264" ind1=" " ind2="1">
      <subfield code="a">New York</subfield>
      <subfield code="b">Knopf</subfield>
      <subfield code="c">1924</subfield>
    </datafield>
    <datafield tag="336" ind1=" " ind2=" ">
      <subfield code="a">text</subfield>
      <subfield code="b">txt</subfield>
      <subfield code="2">rdacontent</subfield>
    </datafield>
    <datafield tag="338" ind1=" " ind2=" ">
      <subfield code="a">volume</subfield>
      <subfield code="b">nc</subfield>
      <subfield code="2">rdacarrier</subfield>
    </datafield>
    <datafield tag="700" ind1="1" ind2=" ">
      <subfield code="a">Lowe-Porter, H. T.</subfield>
      <subfield code="e">translator</subfield>
      <subfield code="4">trl</subfield>
    </datafield>
    <datafield tag="852" ind1=" " ind2=" ">
      <subfield code="a">Universitätsbibliothek Musterstadt</subfield>
      <subfield code="b">Sondersammlungen</subfield>
      <subfield code="h">Rara 399</subfield>
    </datafield>
  </record>
  <record>
    <leader>00000nam a2200000 c 4500</leader>
    <controlfield tag="001">100037</controlfield>
    <controlfield tag="008">240115s1993    xx                  eng d</controlfield>
    <datafield tag="020" ind1=" " ind2=" ">
      <subfield code="a">0679419942</subfield>
    </datafield>
    <datafield tag="041" ind1="1" ind2=" ">
      <subfield code="a">eng</subfield>
      <subfield code="h">ger</subfield>
    </datafield>
    <datafield tag="082" ind1="0" ind2="4">
      <subfield code="a">830</subfield>
    </datafield>
    <datafield tag="100" ind1="1" ind2=" ">
      <subfield code="a">Mann, Thomas</subfield>
      <subfield code="d">1875-1955</subfield>
      <subfield code="0">(DE-588)118577166</subfield>
      <subfield code="4">aut</subfield>
    </datafield>
    <datafield tag="240" ind1="1" ind2="0">
      <subfield code="a">Buddenbrooks</subfield>
      <subfield code="l">English</subfield>
    </datafield>
    <datafield tag="245" ind1="1" ind2="0">
      <subfield code="a">Buddenbrooks</subfield>
      <subfield code="b">the decline of a family</subfield>
      <subfield code="c">Thomas Mann ; translated by John E. Woods</subfield>
    </datafield>
    <datafield tag="264" ind1=" " ind2="1">
      <subfield code="a">New York</subfield>
      <subfield code="b">Knopf</subfield>
      <subfield code="c">1993</subfield>
    </datafield>
    <datafield tag="336" ind1=" " ind2=" ">
      <subfield code="a">text</subfield>
      <subfield code="b">txt</subfield>
      <subfield code="2">rdacontent</subfield>
    </datafield>
    <datafield tag="338" ind1=" " ind2=" ">
      <subfield code="a">volume</subfield>
      <subfield code="b">nc</subfield>
      <subfield code="2">rdacarrier</subfield>
    </datafield>
    <datafield tag="700" ind1="1" ind2=" ">
      <subfield code="a">Woods, John E.</subfield>
      <subfield code="e">translator</subfield>
      <subfield code="4">trl</subfield>
    </datafield>
    <datafield tag="852" ind1=" " ind2=" ">
      <subfield code="a">Universitätsbibliothek Musterstadt</subfield>
      <subfield code="b">Magazin</subfield>
      <subfield code="h">1994 A 3581</subfield>
    </datafield>
  </record>
  <record>
    <leader>00000ngm a2200000 c 4500</leader>
    <controlfield tag="001">100040</controlfield>
    <controlfield tag="008">240115s2009    xx                v ger d</controlfield>
    <datafield tag="130" ind1="0" ind2=" ">
      <subfield code="a">Buddenbrooks</subfield>
      <subfield code="g">Film, 2008</subfield>
    </datafield>
    <datafield tag="245" ind1="1" ind2="0">
      <subfield code="a">Buddenbrooks</subfield>
      <subfield code="c">Regie: Heinrich Breloer</subfield>
    </datafield>
    <datafield tag="264" ind1=" " ind2="1">
      <subfield code="a">Hamburg</subfield>
      <subfield code="b">Warner Home Video</subfield>
      <subfield code="c">2009</subfield>
    </datafield>
    <datafield tag="300" ind1=" " ind2=" ">
      <subfield code="a">1 videodisc</subfield>
    </datafield>
    <datafield tag="336" ind1=" " ind2=" ">
      <subfield code="a">two-dimensional moving image</subfield>
      <subfield code="b">tdi</subfield>
      <subfield code="2">rdacontent</subfield>
    </datafield>
    <datafield tag="338" ind1=" " ind2=" ">
      <subfield code="a">videodisc</subfield>
      <subfield code="b">vd</subfield>
      <subfield code="2">rdacarrier</subfield>
    </datafield>
    <datafield tag="500" ind1=" " ind2=" ">
      <subfield code="a">Originally released as a motion picture in 2008</subfield>
    </datafield>
    <datafield tag="655" ind1=" " ind2="7">
      <subfield code="a">Film adaptations</subfield>
      <subfield code="2">lcgft</subfield>
    </datafield>
    <datafield tag="700" ind1="1" ind2=" ">
      <subfield code="a">Breloer, Heinrich</subfield>
      <subfield code="e">film director</subfield>
      <subfield code="4">drt</subfield>
    </datafield>
    <datafield tag="700" ind1="1" ind2=" ">
      <subfield code="a">Mueller-Stahl, Armin</subfield>
      <subfield code="e">actor</subfield>
      <subfield code="4">act</subfield>
    </datafield>
    <datafield tag="700" ind1="1" ind2=" ">
      <subfield code="a">Berben, Iris</subfield>
      <subfield code="e">actor</subfield>
      <subfield code="4">act</subfield>
    </datafield>
    <datafield tag="700" ind1="1" ind2=" ">
      <subfield code="a">Schwarz, Jessica</subfield>
      <subfield code="e">actor</subfield>
      <subfield code="4">act</subfield>
    </datafield>
    <datafield tag="700" ind1="1" ind2=" ">
      <subfield code="i">Motion picture adaptation of (work)</subfield>
      <subfield code="a">Mann, Thomas</subfield>
      <subfield code="d">1875-1955</subfield>
      <subfield code="t">Buddenbrooks</subfield>
    </datafield>
    <datafield tag="852" ind1=" " ind2=" ">
      <subfield code="a">Stadtbibliothek Musterstadt</subfield>
      <subfield code="b">Mediathek</subfield>
      <subfield code="h">DVD Budd 1</subfield>
    </datafield>
  </record>
  <record>
    <leader>00000nam a2200000 c 4500</leader>
    <controlfield tag="001">100044</controlfield>
    <controlfield tag="008">240115s1927    xx                  eng d</controlfield>
    <datafield tag="041" ind1="1" ind2=" ">
      <subfield code="a">eng</subfield>
      <subfield code="h">ger</subfield>
    </datafield>
    <datafield tag="082" ind1="0" ind2="4">
      <subfield code="a">830</subfield>
    </datafield>
    <datafield tag="100" ind1="1" ind2=" ">
      <subfield code="a">Mann, Thomas</subfield>
      <subfield code="d">1875-1955</subfield>
      <subfield code="0">(DE-588)118577166</subfield>
      <subfield code="4">aut</subfield>
    </datafield>
    <datafield tag="240" ind1="1" ind2="4">
      <subfield code="a">Der Zauberberg</subfield>
      <subfield code="l">English</subfield>
    </datafield>
    <datafield tag="245" ind1="1" ind2="4">
      <subfield code="a">The magic mountain</subfield>
      <subfield code="c">Thomas Mann ; translated by H. T. Lowe-Porter</subfield>
    </datafield>
    <datafield tag="264" ind1=" " ind2="1">
      <subfield code="a">London</subfield>
      <subfield code="b">Secker</subfield>
      <subfield code="c">1927</subfield>
    </datafield>
    <datafield tag="336" ind1=" " ind2=" ">
      <subfield code="a">text</subfield>
      <subfield code="b">txt</subfield>
      <subfield code="2">rdacontent</subfield>
    </datafield>
    <datafield tag="338" ind1=" " ind2=" ">
      <subfield code="a">volume</subfield>
      <subfield code="b">nc</subfield>
      <subfield code="2">rdacarrier</subfield>
    </datafield>
    <datafield tag="700" ind1="1" ind2=" ">
      <subfield code="a">Lowe-Porter, H. T.</subfield>
      <subfield code="e">translator</subfield>
      <subfield code="4">trl</subfield>
    </datafield>
    <datafield tag="852" ind1=" " ind2=" ">
      <subfield code="a">Universitätsbibliothek Musterstadt</subfield>
      <subfield code="b">Sondersammlungen</subfield>
      <subfield code="h">Rara 589</subfield>
    </datafield>
  </record>
  <record>
    <leader>00000nam a2200000 c 4500</leader>
    <controlfield tag="001">100045</controlfield>
    <controlfield tag="008">240115s1995    xx                  eng d</controlfield>
    <datafield tag="020" ind1=" " ind2=" ">
      <subfield code="a">0679441832</subfield>
    </datafield>
    <datafield tag="041" ind1="1" ind2=" ">
      <subfield code="a">eng</subfield>
      <subfield code="h">ger</subfield>
    </datafield>
    <datafield tag="082" ind1="0" ind2="4">
      <subfield code="a">830</subfield>
    </datafield>
    <datafield tag="100" ind1="1" ind2=" ">
      <subfield code="a">Mann, Thomas</subfield>
      <subfield code="d">1875-1955</subfield>
      <subfield code="0">(DE-588)118577166</subfield>
      <subfield code="4">aut</subfield>
    </datafield>
    <datafield tag="240" ind1="1" ind2="4">
      <subfield code="a">Der Zauberberg</subfield>
      <subfield code="l">English</subfield>
    </datafield>
    <datafield tag="245" ind1="1" ind2="4">
      <subfield code="a">The magic mountain</subfield>
      <subfield code="b">a novel</subfield>
      <subfield code="c">Thomas Mann ; translated by John E. Woods</subfield>
    </datafield>
    <datafield tag="264" ind1=" " ind2="1">
      <subfield code="a">New York</subfield>
      <subfield code="b">Knopf</subfield>
      <subfield code="c">1995</subfield>
    </datafield>
    <datafield tag="336" ind1=" " ind2=" ">
      <subfield code="a">text</subfield>
      <subfield code="b">txt</subfield>
      <subfield code="2">rdacontent</subfield>
    </datafield>
    <datafield tag="338" ind1=" " ind2=" ">
      <subfield code="a">volume</subfield>
      <subfield code="b">nc</subfield>
      <subfield code="2">rdacarrier</subfield>
    </datafield>
    <datafield tag="700" ind1="1" ind2=" ">
      <subfield code="a">Woods, John E.</subfield>
      <subfield code="e">translator</subfield>
      <subfield code="4">trl</subfield>
    </datafield>
    <datafield tag="852" ind1=" " ind2=" ">
      <subfield code="a">Universitätsbibliothek Musterstadt</subfield>
      <subfield code="b">Magazin</subfield>
      <subfield code="h">1995 A 4262</subfield>
    </datafield>
  </record>
  <record>
    <leader>00000nam a2200000 c 4500</leader>
    <controlfield tag="001">100050</controlfield>
    <controlfield tag="008">240115s1983    xx                  eng d</controlfield>
    <datafield tag="041" ind1="1" ind2=" ">
      <subfield code="a">eng</subfield>
      <subfield code="h">ger</subfield>
    </datafield>
    <datafield tag="082" ind1="0" ind2="4">
      <subfield code="a">320</subfield>
    </datafield>
    <datafield tag="100" ind1="1" ind2=" ">
      <subfield code="a">Mann, Thomas</subfield>
      <subfield code="d">1875-1955</subfield>
      <subfield code="0">(DE-588)118577166</subfield>
      <subfield code="4">aut</subfield>
    </datafield>
    <datafield tag="240" ind1="1" ind2="0">
      <subfield code="a">Betrachtungen eines Unpolitischen</subfield>
      <subfield code="l">English</subfield>
    </datafield>
    <datafield tag="245" ind1="1" ind2="0">
      <subfield code="a">Reflections of a nonpolitical man</subfield>
      <subfield code="c">Thomas Mann ; translated by Walter D. Morris</subfield>
    </datafield>
    <datafield tag="264" ind1=" " ind2="1">
      <subfield code="a">New York</subfield>
      <subfield code="b">Ungar</subfield>
      <subfield code="c">1983</subfield>
    </datafield>
    <datafield tag="336" ind1=" " ind2=" ">
      <subfield code="a">text</subfield>
      <subfield code="b">txt</subfield>
      <subfield code="2">rdacontent</subfield>
    </datafield>
    <datafield tag="338" ind1=" " ind2=" ">
      <subfield code="a">volume</subfield>
      <subfield code="b">nc</subfield>
      <subfield code="2">rdacarrier</subfield>
    </datafield>
    <datafield tag="700" ind1="1" ind2=" ">
      <subfield code="a">Morris, Walter D.</subfield>
      <subfield code="e">translator</subfield>
      <subfield code="4">trl</subfield>
    </datafield>
    <datafield tag="852" ind1=" " ind2=" ">
      <subfield code="a">Universitätsbibliothek Musterstadt</subfield>
      <subfield code="b">Magazin</subfield>
      <subfield code="h">1984 A 7027</subfield>
    </datafield>
  </record>
  <record>
    <leader>00000nam a2200000 c 4500</leader>
    <controlfield tag="001">100059</controlfield>
    <controlfield tag="008">240115s1962    xx                  eng d</controlfield>
    <datafield tag="041" ind1="1" ind2=" ">
      <subfield code="a">eng</subfield>
      <subfield code="h">ger</subfield>
    </datafield>
    <datafield tag="082" ind1="0" ind2="4">
      <subfield code="a">830</subfield>
    </datafield>
    <datafield tag="100" ind1="1" ind2=" ">
      <subfield code="a">Grass, Günter</subfield>
      <subfield code="d">1927-2015</subfield>
      <subfield code="0">(DE-588)118541579</subfield>
      <subfield code="4">aut</subfield>
    </datafield>
    <datafield tag="240" ind1="1" ind2="4">
      <subfield code="a">Die Blechtrommel</subfield>
      <subfield code="l">English</subfield>
    </datafield>
    <datafield tag="245" ind1="1" ind2="4">
      <subfield code="a">The tin drum</subfield>
      <subfield code="c">Günter Grass ; translated by Ralph Manheim</subfield>
    </datafield>
    <datafield tag="264" ind1=" " ind2="1">
      <subfield code="a">London</subfield>
      <subfield code="b">Secker &amp; Warburg</subfield>
      <subfield code="c">1962</subfield>
    </datafield>
    <datafield tag="336" ind1=" " ind2=" ">
      <subfield code="a">text</subfield>
      <subfield code="b">txt</subfield>
      <subfield code="2">rdacontent</subfield>
    </datafield>
    <datafield tag="338" ind1=" " ind2=" ">
      <subfield code="a">volume</subfield>
      <subfield code="b">nc</subfield>
      <subfield code="2">rdacarrier</subfield>
    </datafield>
    <datafield tag="700" ind1="1" ind2=" ">
      <subfield code="a">Manheim, Ralph</subfield>
      <subfield code="e">translator</subfield>
      <subfield code="4">trl</subfield>
    </datafield>
    <datafield tag="852" ind1=" " ind2=" ">
      <subfield code="a">Universitätsbibliothek Musterstadt</subfield>
      <subfield code="b">Magazin</subfield>
      <subfield code="h">1963 A 904</subfield>
    </datafield>
  </record>
  <record>
    <leader>00000nam a2200000 c 4500</leader>
    <controlfield tag="001">100060</controlfield>
    <controlfield tag="008">240115s2009    xx                  eng d</controlfield>
    <datafield tag="020" ind1=" " ind2=" ">
      <subfield code="a">9780151014163</subfield>
    </datafield>
    <datafield tag="041" ind1="1" ind2=" ">
      <subfield code="a">eng</subfield>
      <subfield code="h">ger</subfield>
    </datafield>
    <datafield tag="082" ind1="0" ind2="4">
      <subfield code="a">830</subfield>
    </datafield>
    <datafield tag="100" ind1="1" ind2=" ">
      <subfield code="a">Grass, Günter</subfield>
      <subfield code="d">1927-2015</subfield>
      <subfield code="0">(DE-588)118541579</subfield>
      <subfield code="4">aut</subfield>
    </datafield>
    <datafield tag="240" ind1="1" ind2="4">
      <subfield code="a">Die Blechtrommel</subfield>
      <subfield code="l">English</subfield>
    </datafield>
    <datafield tag="245" ind1="1" ind2="4">
      <subfield code="a">The tin drum</subfield>
      <subfield code="c">Günter Grass ; translated by Breon Mitchell</subfield>
    </datafield>
    <datafield tag="264" ind1=" " ind2="1">
      <subfield code="a">Boston</subfield>
      <subfield code="b">Houghton Mifflin Harcourt</subfield>
      <subfield code="c">2009</subfield>
    </datafield>
    <datafield tag="336" ind1=" " ind2=" ">
      <subfield code="a">text</subfield>
      <subfield code="b">txt</subfield>
      <subfield code="2">rdacontent</subfield>
    </datafield>
    <datafield tag="338" ind1=" " ind2=" ">
      <subfield code="a">volume</subfield>
      <subfield code="b">nc</subfield>
      <subfield code="2">rdacarrier</subfield>
    </datafield>
    <datafield tag="700" ind1="1" ind2=" ">
      <subfield code="a">Mitchell, Breon</subfield>
      <subfield code="e">translator</subfield>
      <subfield code="4">trl</subfield>
    </datafield>
    <datafield tag="852" ind1=" " ind2=" ">
      <subfield code="a">Universitätsbibliothek Musterstadt</subfield>
      <subfield code="b">Magazin</subfield>
      <subfield code="h">2009 A 7201</subfield>
    </datafield>
  </record>
  <record>
    <leader>00000ngm a2200000 c 4500</leader>
    <controlfield tag="001">100064</controlfield>
    <controlfield tag="008">240115s2004    xx                v ger d</controlfield>
    <datafield tag="130" ind1="0" ind2=" ">
      <subfield code="a">Die Blechtrommel</subfield>
      <subfield code="g">Film, 1979</subfield>
    </datafield>
    <datafield tag="245" ind1="1" ind2="4">
      <subfield code="a">The tin drum</subfield>
      <subfield code="c">directed by Volker Schlöndorff</subfield>
    </datafield>
    <datafield tag="264" ind1=" " ind2="1">
      <subfield code="a">[New York]</subfield>
      <subfield code="b">The Criterion Collection</subfield>
      <subfield code="c">2004</subfield>
    </datafield>
    <datafield tag="300" ind1=" " ind2=" ">
      <subfield code="a">1 videodisc</subfield>
    </datafield>
    <datafield tag="336" ind1=" " ind2=" ">
      <subfield code="a">two-dimensional moving image</subfield>
      <subfield code="b">tdi</subfield>
      <subfield code="2">rdacontent</subfield>
    </datafield>
    <datafield tag="338" ind1=" " ind2=" ">
      <subfield code="a">videodisc</subfield>
      <subfield code="b">vd</subfield>
      <subfield code="2">rdacarrier</subfield>
    </datafield>
    <datafield tag="500" ind1=" " ind2=" ">
      <subfield code="a">Originally released as a motion picture in 1979</subfield>
    </datafield>
    <datafield tag="655" ind1=" " ind2="7">
      <subfield code="a">Film adaptations</subfield>
      <subfield code="2">lcgft</subfield>
    </datafield>
    <datafield tag="700" ind1="1" ind2=" ">
      <subfield code="a">Schlöndorff, Volker</subfield>
      <subfield code="e">film director</subfield>
      <subfield code="4">drt</subfield>
    </datafield>
    <datafield tag="700" ind1="1" ind2=" ">
      <subfield code="a">Bennent, David</subfield>
      <subfield code="e">actor</subfield>
      <subfield code="4">act</subfield>
    </datafield>
    <datafield tag="700" ind1="1" ind2=" ">
      <subfield code="a">Winkler, Angela</subfield>
      <subfield code="e">actor</subfield>
      <subfield code="4">act</subfield>
    </datafield>
    <datafield tag="700" ind1="1" ind2=" ">
      <subfield code="a">Adorf, Mario</subfield>
      <subfield code="e">actor</subfield>
      <subfield code="4">act</subfield>
    </datafield>
    <datafield tag="700" ind1="1" ind2=" ">
      <subfield code="i">Motion picture adaptation of (work)</subfield>
      <subfield code="a">Grass, Günter</subfield>
      <subfield code="d">1927-2015</subfield>
      <subfield code="t">Die Blechtrommel</subfield>
    </datafield>
    <datafield tag="852" ind1=" " ind2=" ">
      <subfield code="a">Stadtbibliothek Musterstadt</subfield>
      <subfield code="b">Mediathek</subfield>
      <subfield code="h">DVD drum 1</subfield>
    </datafield>
  </record>
  <record>
    <leader>00000nam a2200000 c 4500</leader>
    <controlfield tag="001">100069</controlfield>
    <controlfield tag="008">240115s1986    xx                  eng d</controlfield>
    <datafield tag="020" ind1=" " ind2=" ">
      <subfield code="a">0394550846</subfield>
    </datafield>
    <datafield tag="041" ind1="1" ind2=" ">
      <subfield code="a">eng</subfield>
      <subfield code="h">ger</subfield>
    </datafield>
    <datafield tag="082" ind1="0" ind2="4">
      <subfield code="a">830</subfield>
    </datafield>
    <datafield tag="100" ind1="1" ind2=" ">
      <subfield code="a">Süskind, Patrick</subfield>
      <subfield code="4">aut</subfield>
    </datafield>
    <datafield tag="240" ind1="1" ind2="4">
      <subfield code="a">Das Parfum</subfield>
      <subfield code="l">English</subfield>
    </datafield>
    <datafield tag="245" ind1="1" ind2="0">
      <subfield code="a">Perfume</subfield>
      <subfield code="b">the story of a murderer</subfield>
      <subfield code="c">Patrick Süskind ; translated by John E. Woods</subfield>
    </datafield>
    <datafield tag="264" ind1=" " ind2="1">
      <subfield code="a">New York</subfield>
      <subfield code="b">Knopf</subfield>
      <subfield code="c">1986</subfield>
    </datafield>
    <datafield tag="336" ind1=" " ind2=" ">
      <subfield code="a">text</subfield>
      <subfield code="b">txt</subfield>
      <subfield code="2">rdacontent</subfield>
    </datafield>
    <datafield tag="338" ind1=" " ind2=" ">
      <subfield code="a">volume</subfield>
      <subfield code="b">nc</subfield>
      <subfield code="2">rdacarrier</subfield>
    </datafield>
    <datafield tag="700" ind1="1" ind2=" ">
      <subfield code="a">Woods, John E.</subfield>
      <subfield code="e">translator</subfield>
      <subfield code="4">trl</subfield>
    </datafield>
    <datafield tag="852" ind1=" " ind2=" ">
      <subfield code="a">Universitätsbibliothek Musterstadt</subfield>
      <subfield code="b">Magazin</subfield>
      <subfield code="h">1987 A 4372</subfield>
    </datafield>
  </record>
  <record>
    <leader>00000ngm a2200000 c 4500</leader>
    <controlfield tag="001">100072</controlfield>
    <controlfield tag="008">240115s2007    xx                v ger d</controlfield>
    <datafield tag="041" ind1="1" ind2=" ">
      <subfield code="a">ger</subfield>
      <subfield code="h">eng</subfield>
    </datafield>
    <datafield tag="130" ind1="0" ind2=" ">
      <subfield code="a">Das Parfum</subfield>
      <subfield code="g">Film, 2006</subfield>
    </datafield>
    <datafield tag="245" ind1="1" ind2="4">
      <subfield code="a">Das Parfum</subfield>
      <subfield code="b">die Geschichte eines Mörders</subfield>
      <subfield code="c">Regie: Tom Tykwer</subfield>
    </datafield>
    <datafield tag="264" ind1=" " ind2="1">
      <subfield code="a">München</subfield>
      <subfield code="b">Constantin Film</subfield>
      <subfield code="c">2007</subfield>
    </datafield>
    <datafield tag="300" ind1=" " ind2=" ">
      <subfield code="a">1 videodisc</subfield>
    </datafield>
    <datafield tag="336" ind1=" " ind2=" ">
      <subfield code="a">two-dimensional moving image</subfield>
      <subfield code="b">tdi</subfield>
      <subfield code="2">rdacontent</subfield>
    </datafield>
    <datafield tag="338" ind1=" " ind2=" ">
      <subfield code="a">videodisc</subfield>
      <subfield code="b">vd</subfield>
      <subfield code="2">rdacarrier</subfield>
    </datafield>
    <datafield tag="500" ind1=" " ind2=" ">
      <subfield code="a">Originally released as a motion picture in 2006</subfield>
    </datafield>
    <datafield tag="655" ind1=" " ind2="7">
      <subfield code="a">Film adaptations</subfield>
      <subfield code="2">lcgft</subfield>
    </datafield>
    <datafield tag="700" ind1="1" ind2=" ">
      <subfield code="a">Tykwer, Tom</subfield>
      <subfield code="e">film director</subfield>
      <subfield code="4">drt</subfield>
    </datafield>
    <datafield tag="700" ind1="1" ind2=" ">
      <subfield code="a">Whishaw, Ben</subfield>
      <subfield code="e">actor</subfield>
      <subfield code="4">act</subfield>
    </datafield>
    <datafield tag="700" ind1="1" ind2=" ">
      <subfield code="a">Hoffman, Dustin</subfield>
      <subfield code="e">actor</subfield>
      <subfield code="4">act</subfield>
    </datafield>
    <datafield tag="700" ind1="1" ind2=" ">
      <subfield code="a">Rickman, Alan</subfield>
      <subfield code="e">actor</subfield>
      <subfield code="4">act</subfield>
    </datafield>
    <datafield tag="700" ind1="1" ind2=" ">
      <subfield code="i">Motion picture adaptation of (work)</subfield>
      <subfield code="a">Süskind, Patrick</subfield>
      <subfield code="t">Das Parfum</subfield>
    </datafield>
    <datafield tag="852" ind1=" " ind2=" ">
      <subfield code="a">Stadtbibliothek Musterstadt</subfield>
      <subfield code="b">Mediathek</subfield>
      <subfield code="h">DVD Parf 1</subfield>
    </datafield>
  </record>
  <record>
    <leader>00000nam a2200000 c 4500</leader>
    <controlfield tag="001">100074</controlfield>
    <controlfield tag="008">240115s2003    xx                  eng d</controlfield>
    <datafield tag="020" ind1=" " ind2=" ">
      <subfield code="a">0141439513</subfield>
    </datafield>
    <datafield tag="082" ind1="0" ind2="4">
      <subfield code="a">820</subfield>
    </datafield>
    <datafield tag="100" ind1="1" ind2=" ">
      <subfield code="a">Austen, Jane</subfield>
      <subfield code="d">1775-1817</subfield>
      <subfield code="0">(DE-588)118505173</subfield>
      <subfield code="4">aut</subfield>
    </datafield>
    <datafield tag="245" ind1="1" ind2="0">
      <subfield code="a">Pride and prejudice</subfield>
      <subfield code="c">Jane Austen ; edited by Vivien Jones</subfield>
    </datafield>
    <datafield tag="264" ind1=" " ind2="1">
      <subfield code="a">London</subfield>
      <subfield code="b">Penguin Books</subfield>
      <subfield code="c">2003</subfield>
    </datafield>
    <datafield tag="336" ind1=" " ind2=" ">
      <subfield code="a">text</subfield>
      <subfield code="b">txt</subfield>
      <subfield code="2">rdacontent</subfield>
    </datafield>
    <datafield tag="338" ind1=" " ind2=" ">
      <subfield code="a">volume</subfield>
      <subfield code="b">nc</subfield>
      <subfield code="2">rdacarrier</subfield>
    </datafield>
    <datafield tag="490" ind1="0" ind2=" ">
      <subfield code="a">Penguin classics</subfield>
    </datafield>
    <datafield tag="700" ind1="1" ind2=" ">
      <subfield code="a">Jones, Vivien</subfield>
      <subfield code="e">editor</subfield>
      <subfield code="4">edt</subfield>
    </datafield>
    <datafield tag="852" ind1=" " ind2=" ">
      <subfield code="a">Stadtbibliothek Musterstadt</subfield>
      <subfield code="b">Fremdsprachen</subfield>
      <subfield code="h">Lit Aust 2</subfield>
    </datafield>
    <datafield tag="852" ind1=" " ind2=" ">
      <subfield code="a">Universitätsbibliothek Musterstadt</subfield>
      <subfield code="b">Magazin</subfield>
      <subfield code="h">2004 A 3834</subfield>
    </datafield>
  </record>
  <record>
    <leader>00000nam a2200000 c 4500</leader>
    <controlfield tag="001">100075</controlfield>
    <controlfield tag="008">240115s1998    xx      o           eng d</controlfield>
    <datafield tag="082" ind1="0" ind2="4">
      <subfield code="a">820</subfield>
    </datafield>
    <datafield tag="100" ind1="1" ind2=" ">
      <subfield code="a">Austen, Jane</subfield>
      <subfield code="d">1775-1817</subfield>
      <subfield code="0">(DE-588)118505173</subfield>
      <subfield code="4">aut</subfield>
    </datafield>
    <datafield tag="245" ind1="1" ind2="0">
      <subfield code="a">Pride and prejudice</subfield>
      <subfield code="c">Jane Austen</subfield>
    </datafield>
    <datafield tag="264" ind1=" " ind2="1">
      <subfield code="a">[Salt Lake City]</subfield>
      <subfield code="b">Project Gutenberg</subfield>
      <subfield code="c">1998</subfield>
    </datafield>
    <datafield tag="300" ind1=" " ind2=" ">
      <subfield code="a">1 online resource</subfield>
    </datafield>
    <datafield tag="336" ind1=" " ind2=" ">
      <subfield code="a">text</subfield>
      <subfield code="b">txt</subfield>
      <subfield code="2">rdacontent</subfield>
    </datafield>
    <datafield tag="338" ind1=" " ind2=" ">
      <subfield code="a">online resource</subfield>
      <subfield code="b">cr</subfield>
      <subfield code="2">rdacarrier</subfield>
    </datafield>
    <datafield tag="856" ind1="4" ind2="0">
      <subfield code="u">https://example.org/ebooks/100075</subfield>
      <subfield code="3">Full text</subfield>
      <subfield code="z">Open access</subfield>
      <subfield code="7">0</subfield>
    </datafield>
  </record>
  <record>
    <leader>00000nim a2200000 c 4500</leader>
    <controlfield tag="001">100076</controlfield>
    <controlfield tag="008">240115s2015    xx                  eng d</controlfield>
    <datafield tag="082" ind1="0" ind2="4">
      <subfield code="a">820</subfield>
    </datafield>
    <datafield tag="100" ind1="1" ind2=" ">
      <subfield code="a">Austen, Jane</subfield>
      <subfield code="d">1775-1817</subfield>
      <subfield code="0">(DE-588)118505173</subfield>
      <subfield code="4">aut</subfield>
    </datafield>
    <datafield tag="245" ind1="1" ind2="0">
      <subfield code="a">Pride and prejudice</subfield>
      <subfield code="c">Jane Austen ; read by Rosamund Pike</subfield>
    </datafield>
    <datafield tag="264" ind1=" " ind2="1">
      <subfield code="a">[Newark]</subfield>
      <subfield code="b">Audible Studios</subfield>
      <subfield code="c">2015</subfield>
    </datafield>
    <datafield tag="336" ind1=" " ind2=" ">
      <subfield code="a">spoken word</subfield>
      <subfield code="b">spw</subfield>
      <subfield code="2">rdacontent</subfield>
    </datafield>
    <datafield tag="338" ind1=" " ind2=" ">
      <subfield code="a">audio disc</subfield>
      <subfield code="b">sd</subfield>
      <subfield code="2">rdacarrier</subfield>
    </datafield>
    <datafield tag="700" ind1="1" ind2=" ">
      <subfield code="a">Pike, Rosamund</subfield>
      <subfield code="e">narrator</subfield>
      <subfield code="4">nrt</subfield>
    </datafield>
    <datafield tag="852" ind1=" " ind2=" ">
      <subfield code="a">Stadtbibliothek Musterstadt</subfield>
      <subfield code="b">Mediathek</subfield>
      <subfield code="h">CD Aust 1</subfield>
    </datafield>
  </record>
  <record>
    <leader>00000ngm a2200000 c 4500</leader>
    <controlfield tag="001">100080</controlfield>
    <controlfield tag="008">240115s2006    xx                v eng d</controlfield>
    <datafield tag="130" ind1="0" ind2=" ">
      <subfield code="a">Pride &amp; prejudice</subfield>
      <subfield code="g">Film, 2005</subfield>
    </datafield>
    <datafield tag="245" ind1="1" ind2="0">
      <subfield code="a">Pride &amp; prejudice</subfield>
      <subfield code="c">directed by Joe Wright</subfield>
    </datafield>
    <datafield tag="264" ind1=" " ind2="1">
      <subfield code="a">Universal City</subfield>
      <subfield code="b">Universal Studios Home Entertainment</subfield>
      <subfield code="c">2006</subfield>
    </datafield>
    <datafield tag="300" ind1=" " ind2=" ">
      <subfield code="a">1 videodisc</subfield>
    </datafield>
    <datafield tag="336" ind1=" " ind2=" ">
      <subfield code="a">two-dimensional moving image</subfield>
      <subfield code="b">tdi</subfield>
      <subfield code="2">rdacontent</subfield>
    </datafield>
    <datafield tag="338" ind1=" " ind2=" ">
      <subfield code="a">videodisc</subfield>
      <subfield code="b">vd</subfield>
      <subfield code="2">rdacarrier</subfield>
    </datafield>
    <datafield tag="500" ind1=" " ind2=" ">
      <subfield code="a">Originally released as a motion picture in 2005</subfield>
    </datafield>
    <datafield tag="655" ind1=" " ind2="7">
      <subfield code="a">Film adaptations</subfield>
      <subfield code="2">lcgft</subfield>
    </datafield>
    <datafield tag="700" ind1="1" ind2=" ">
      <subfield code="a">Wright, Joe</subfield>
      <subfield code="e">film director</subfield>
      <subfield code="4">drt</subfield>
    </datafield>
    <datafield tag="700" ind1="1" ind2=" ">
      <subfield code="a">Knightley, Keira</subfield>
      <subfield code="e">actor</subfield>
      <subfield code="4">act</subfield>
    </datafield>
    <datafield tag="700" ind1="1" ind2=" ">
      <subfield code="a">Macfadyen, Matthew</subfield>
      <subfield code="e">actor</subfield>
      <subfield code="4">act</subfield>
    </datafield>
    <datafield tag="700" ind1="1" ind2=" ">
      <subfield code="i">Motion picture adaptation of (work)</subfield>
      <subfield code="a">Austen, Jane</subfield>
      <subfield code="d">1775-1817</subfield>
      <subfield code="t">Pride and prejudice</subfield>
    </datafield>
    <datafield tag="852" ind1=" " ind2=" ">
      <subfield code="a">Stadtbibliothek Musterstadt</subfield>
      <subfield code="b">Mediathek</subfield>
      <subfield code="h">DVD prej 1</subfield>
    </datafield>
  </record>
  <record>
    <leader>00000nam a2200000 c 4500</leader>
    <controlfield tag="001">100086</controlfield>
    <controlfield tag="008">240115s1943    xx                  eng d</controlfield>
    <datafield tag="041" ind1="1" ind2=" ">
      <subfield code="a">eng</subfield>
      <subfield code="h">fre</subfield>
    </datafield>
    <datafield tag="082" ind1="0" ind2="4">
      <subfield code="a">840</subfield>
    </datafield>
    <datafield tag="100" ind1="1" ind2=" ">
      <subfield code="a">Saint-Exupéry, Antoine de</subfield>
      <subfield code="d">1900-1944</subfield>
      <subfield code="0">(DE-588)118604902</subfield>
      <subfield code="4">aut</subfield>
    </datafield>
    <datafield tag="240" ind1="1" ind2="3">
      <subfield code="a">Le petit prince</subfield>
      <subfield code="l">English</subfield>
    </datafield>
    <datafield tag="245" ind1="1" ind2="4">
      <subfield code="a">The little prince</subfield>
      <subfield code="c">Antoine de Saint-Exupéry ; translated by Katherine Woods</subfield>
    </datafield>
    <datafield tag="264" ind1=" " ind2="1">
      <subfield code="a">New York</subfield>
      <subfield code="b">Reynal &amp; Hitchcock</subfield>
      <subfield code="c">1943</subfield>
    </datafield>
    <datafield tag="336" ind1=" " ind2=" ">
      <subfield code="a">text</subfield>
      <subfield code="b">txt</subfield>
      <subfield code="2">rdacontent</subfield>
    </datafield>
    <datafield tag="338" ind1=" " ind2=" ">
      <subfield code="a">volume</subfield>
      <subfield code="b">nc</subfield>
      <subfield code="2">rdacarrier</subfield>
    </datafield>
    <datafield tag="700" ind1="1" ind2=" ">
      <subfield code="a">Woods, Katherine</subfield>
      <subfield code="e">translator</subfield>
      <subfield code="4">trl</subfield>
    </datafield>
    <datafield tag="852" ind1=" " ind2=" ">
      <subfield code="a">Universitätsbibliothek Musterstadt</subfield>
      <subfield code="b">Magazin</subfield>
      <subfield code="h">1951 A 3375</subfield>
    </datafield>
  </record>
  <record>
    <leader>00000nam a2200000 c 4500</leader>
    <controlfield tag="001">100087</controlfield>
    <controlfield tag="008">240115s2000    xx                  eng d</controlfield>
    <datafield tag="020" ind1=" " ind2=" ">
      <subfield code="a">0156012197</subfield>
    </datafield>
    <datafield tag="041" ind1="1" ind2=" ">
      <subfield code="a">eng</subfield>
      <subfield code="h">fre</subfield>
    </datafield>
    <datafield tag="082" ind1="0" ind2="4">
      <subfield code="a">840</subfield>
    </datafield>
    <datafield tag="100" ind1="1" ind2=" ">
      <subfield code="a">Saint-Exupéry, Antoine de</subfield>
      <subfield code="d">1900-1944</subfield>
      <subfield code="0">(DE-588)118604902</subfield>
      <subfield code="4">aut</subfield>
    </datafield>
    <datafield tag="240" ind1="1" ind2="3">
      <subfield code="a">Le petit prince</subfield>
      <subfield code="l">English</subfield>
    </datafield>
    <datafield tag="245" ind1="1" ind2="4">
      <subfield code="a">The little prince</subfield>
      <subfield code="c">Antoine de Saint-Exupéry ; translated by Richard Howard</subfield>
    </datafield>
    <datafield tag="264" ind1=" " ind2="1">
      <subfield code="a">San Diego</subfield>
      <subfield code="b">Harcourt</subfield>
      <subfield code="c">2000</subfield>
    </datafield>
    <datafield tag="336" ind1=" " ind2=" ">
      <subfield code="a">text</subfield>
      <subfield code="b">txt</subfield>
      <subfield code="2">rdacontent</subfield>
    </datafield>
    <datafield tag="338" ind1=" " ind2=" ">
      <subfield code="a">volume</subfield>
      <subfield code="b">nc</subfield>
      <subfield code="2">rdacarrier</subfield>
    </datafield>
    <datafield tag="700" ind1="1" ind2=" ">
      <subfield code="a">Howard, Richard</subfield>
      <subfield code="e">translator</subfield>
      <subfield code="4">trl</subfield>
    </datafield>
    <datafield tag="852" ind1=" " ind2=" ">
      <subfield code="a">Universitätsbibliothek Musterstadt</subfield>
      <subfield code="b">Magazin</subfield>
      <subfield code="h">2000 A 903</subfield>
    </datafield>
  </record>
  <record>
    <leader>00000nam a2200000 c 4500</leader>
    <controlfield tag="001">100090</controlfield>
    <controlfield tag="008">240115s1953    xx                  jpn d</controlfield>
    <datafield tag="041" ind1="1" ind2=" ">
      <subfield code="a">jpn</subfield>
      <subfield code="h">fre</subfield>
    </datafield>
    <datafield tag="082" ind1="0" ind2="4">
      <subfield code="a">840</subfield>
    </datafield>
    <datafield tag="100" ind1="1" ind2=" ">
      <subfield code="a">Saint-Exupéry, Antoine de</subfield>
      <subfield code="d">1900-1944</subfield>
      <subfield code="0">(DE-588)118604902</subfield>
      <subfield code="4">aut</subfield>
    </datafield>
    <datafield tag="240" ind1="1" ind2="3">
      <subfield code="a">Le petit prince</subfield>
      <subfield code="l">Japanese</subfield>
    </datafield>
    <datafield tag="245" ind1="1" ind2="0">
      <subfield code="6">880-01</subfield>
      <subfield code="a">Hoshi no ōjisama</subfield>
      <subfield code="c">Antoine de Saint-Exupéry ; Naitō Arō yaku</subfield>
    </datafield>
    <datafield tag="264" ind1=" " ind2="1">
      <subfield code="a">Tōkyō</subfield>
      <subfield code="b">Iwanami Shoten</subfield>
      <subfield code="c">1953</subfield>
    </datafield>
    <datafield tag="336" ind1=" " ind2=" ">
      <subfield code="a">text</subfield>
      <subfield code="b">txt</subfield>
      <subfield code="2">rdacontent</subfield>
    </datafield>
    <datafield tag="338" ind1=" " ind2=" ">
      <subfield code="a">volume</subfield>
      <subfield code="b">nc</subfield>
      <subfield code="2">rdacarrier</subfield>
    </datafield>
    <datafield tag="700" ind1="1" ind2=" ">
      <subfield code="a">Naitō, Arō</subfield>
      <subfield code="e">translator</subfield>
      <subfield code="4">trl</subfield>
    </datafield>
    <datafield tag="852" ind1=" " ind2=" ">
      <subfield code="a">Universitätsbibliothek Musterstadt</subfield>
      <subfield code="b">Magazin</subfield>
      <subfield code="h">1954 A 4451</subfield>
    </datafield>
    <datafield tag="880" ind1="1" ind2="0">
      <subfield code="6">245-01</subfield>
      <subfield code="a">星の王子さま</subfield>
    </datafield>
  </record>
  <record>
    <leader>00000nam a2200000 c 4500</leader>
    <controlfield tag="001">100091</controlfield>
    <controlfield tag="008">240115s1963    xx                  rus d</controlfield>
    <datafield tag="041" ind1="1" ind2=" ">
      <subfield code="a">rus</subfield>
      <subfield code="h">fre</subfield>
    </datafield>
    <datafield tag="082" ind1="0" ind2="4">
      <subfield code="a">840</subfield>
    </datafield>
    <datafield tag="100" ind1="1" ind2=" ">
      <subfield code="a">Saint-Exupéry, Antoine de</subfield>
      <subfield code="d">1900-1944</subfield>
      <subfield code="0">(DE-588)118604902</subfield>
      <subfield code="4">aut</subfield>
    </datafield>
    <datafield tag="240" ind1="1" ind2="3">
      <subfield code="a">Le petit prince</subfield>
      <subfield code="l">Russian</subfield>
    </datafield>
    <datafield tag="245" ind1="1" ind2="0">
      <subfield code="6">880-01</subfield>
      <subfield code="a">Malenʹkiĭ print͡s</subfield>
      <subfield code="c">Antuan de Sent-Ėkzi͡uperi ; perevod Nory Galʹ</subfield>
    </datafield>
    <datafield tag="264" ind1=" " ind2="1">
      <subfield code="a">Moskva</subfield>
      <subfield code="b">Molodai͡a gvardii͡a</subfield>
      <subfield code="c">1963</subfield>
    </datafield>
    <datafield tag="336" ind1=" " ind2=" ">
      <subfield code="a">text</subfield>
      <subfield code="b">txt</subfield>
      <subfield code="2">rdacontent</subfield>
    </datafield>
    <datafield tag="338" ind1=" " ind2=" ">
      <subfield code="a">volume</subfield>
      <subfield code="b">nc</subfield>
      <subfield code="2">rdacarrier</subfield>
    </datafield>
    <datafield tag="700" ind1="1" ind2=" ">
      <subfield code="a">Galʹ, Nora</subfield>
      <subfield code="e">translator</subfield>
      <subfield code="4">trl</subfield>
    </datafield>
    <datafield tag="852" ind1=" " ind2=" ">
      <subfield code="a">Universitätsbibliothek Musterstadt</subfield>
      <subfield code="b">Magazin</subfield>
      <subfield code="h">1963 A 8912</subfield>
    </datafield>
    <datafield tag="880" ind1="1" ind2="0">
      <subfield code="6">245-01</subfield>
      <subfield code="a">Маленький принц</subfield>
    </datafield>
  </record>
  <record>
    <leader>00000nam a2200000 c 4500</leader>
    <controlfield tag="001">100096</controlfield>
    <controlfield tag="008">240115s1983    xx                  eng d</controlfield>
    <datafield tag="020" ind1=" " ind2=" ">
      <subfield code="a">0151446474</subfield>
    </datafield>
    <datafield tag="041" ind1="1" ind2=" ">
      <subfield code="a">eng</subfield>
      <subfield code="h">ita</subfield>
    </datafield>
    <datafield tag="082" ind1="0" ind2="4">
      <subfield code="a">850</subfield>
    </datafield>
    <datafield tag="100" ind1="1" ind2=" ">
      <subfield code="a">Eco, Umberto</subfield>
      <subfield code="d">1932-2016</subfield>
      <subfield code="0">(DE-588)11852884X</subfield>
      <subfield code="4">aut</subfield>
    </datafield>
    <datafield tag="240" ind1="1" ind2="3">
      <subfield code="a">Il nome della rosa</subfield>
      <subfield code="l">English</subfield>
    </datafield>
    <datafield tag="245" ind1="1" ind2="4">
      <subfield code="a">The name of the rose</subfield>
      <subfield code="c">Umberto Eco ; translated by William Weaver</subfield>
    </datafield>
    <datafield tag="264" ind1=" " ind2="1">
      <subfield code="a">San Diego</subfield>
      <subfield code="b">Harcourt Brace Jovanovich</subfield>
      <subfield code="c">1983</subfield>
    </datafield>
    <datafield tag="336" ind1=" " ind2=" ">
      <subfield code="a">text</subfield>
      <subfield code="b">txt</subfield>
      <subfield code="2">rdacontent</subfield>
    </datafield>
    <datafield tag="338" ind1=" " ind2=" ">
      <subfield code="a">volume</subfield>
      <subfield code="b">nc</subfield>
      <subfield code="2">rdacarrier</subfield>
    </datafield>
    <datafield tag="700" ind1="1" ind2=" ">
      <subfield code="a">Weaver, William</subfield>
      <subfield code="e">translator</subfield>
      <subfield code="4">trl</subfield>
    </datafield>
    <datafield tag="852" ind1=" " ind2=" ">
      <subfield code="a">Universitätsbibliothek Musterstadt</subfield>
      <subfield code="b">Magazin</subfield>
      <subfield code="h">1983 A 4092</subfield>
    </datafield>
  </record>
  <record>
    <leader>00000ngm a2200000 c 4500</leader>
    <controlfield tag="001">100098</controlfield>
    <controlfield tag="008">240115s2004    xx                v ger d</controlfield>
    <datafield tag="041" ind1="1" ind2=" ">
      <subfield code="a">ger</subfield>
      <subfield code="h">eng</subfield>
    </datafield>
    <datafield tag="130" ind1="0" ind2=" ">
      <subfield code="a">Der Name der Rose</subfield>
      <subfield code="g">Film, 1986</subfield>
    </datafield>
    <datafield tag="245" ind1="1" ind2="4">
      <subfield code="a">Der Name der Rose</subfield>
      <subfield code="c">Regie: Jean-Jacques Annaud</subfield>
    </datafield>
    <datafield tag="264" ind1=" " ind2="1">
      <subfield code="a">Hamburg</subfield>
      <subfield code="b">Warner Home Video</subfield>
      <subfield code="c">2004</subfield>
    </datafield>
    <datafield tag="300" ind1=" " ind2=" ">
      <subfield code="a">1 videodisc</subfield>
    </datafield>
    <datafield tag="336" ind1=" " ind2=" ">
      <subfield code="a">two-dimensional moving image</subfield>
      <subfield code="b">tdi</subfield>
      <subfield code="2">rdacontent</subfield>
    </datafield>
    <datafield tag="338" ind1=" " ind2=" ">
      <subfield code="a">videodisc</subfield>
      <subfield code="b">vd</subfield>
      <subfield code="2">rdacarrier</subfield>
    </datafield>
    <datafield tag="500" ind1=" " ind2=" ">
      <subfield code="a">Originally released as a motion picture in 1986</subfield>
    </datafield>
    <datafield tag="655" ind1=" " ind2="7">
      <subfield code="a">Film adaptations</subfield>
      <subfield code="2">lcgft</subfield>
    </datafield>
    <datafield tag="700" ind1="1" ind2=" ">
      <subfield code="a">Annaud, Jean-Jacques</subfield>
      <subfield code="e">film director</subfield>
      <subfield code="4">drt</subfield>
    </datafield>
    <datafield tag="700" ind1="1" ind2=" ">
      <subfield code="a">Connery, Sean</subfield>
      <subfield code="e">actor</subfield>
      <subfield code="4">act</subfield>
    </datafield>
    <datafield tag="700" ind1="1" ind2=" ">
      <subfield code="a">Slater, Christian</subfield>
      <subfield code="e">actor</subfield>
      <subfield code="4">act</subfield>
    </datafield>
    <datafield tag="700" ind1="1" ind2=" ">
      <subfield code="i">Motion picture adaptation of (work)</subfield>
      <subfield code="a">Eco, Umberto</subfield>
      <subfield code="d">1932-2016</subfield>
      <subfield code="t">Il nome della rosa</subfield>
    </datafield>
    <datafield tag="852" ind1=" " ind2=" ">
      <subfield code="a">Stadtbibliothek Musterstadt</subfield>
      <subfield code="b">Mediathek</subfield>
      <subfield code="h">DVD Rose 1</subfield>
    </datafield>
  </record>
  <record>
    <leader>00000nam a2200000 c 4500</leader>
    <controlfield tag="001">100103</controlfield>
    <controlfield tag="008">240115s1967    xx                  eng d</controlfield>
    <datafield tag="041" ind1="1" ind2=" ">
      <subfield code="a">eng</subfield>
      <subfield code="h">ger</subfield>
    </datafield>
    <datafield tag="082" ind1="0" ind2="4">
      <subfield code="a">830</subfield>
    </datafield>
    <datafield tag="100" ind1="1" ind2=" ">
      <subfield code="a">Fontane, Theodor</subfield>
      <subfield code="d">1819-1898</subfield>
      <subfield code="0">(DE-588)118534262</subfield>
      <subfield code="4">aut</subfield>
    </datafield>
    <datafield tag="240" ind1="1" ind2="0">
      <subfield code="a">Effi Briest</subfield>
      <subfield code="l">English</subfield>
    </datafield>
    <datafield tag="245" ind1="1" ind2="0">
      <subfield code="a">Effi Briest</subfield>
      <subfield code="c">Theodor Fontane ; translated by Douglas Parmée</subfield>
    </datafield>
    <datafield tag="264" ind1=" " ind2="1">
      <subfield code="a">Harmondsworth</subfield>
      <subfield code="b">Penguin Books</subfield>
      <subfield code="c">1967</subfield>
    </datafield>
    <datafield tag="336" ind1=" " ind2=" ">
      <subfield code="a">text</subfield>
      <subfield code="b">txt</subfield>
      <subfield code="2">rdacontent</subfield>
    </datafield>
    <datafield tag="338" ind1=" " ind2=" ">
      <subfield code="a">volume</subfield>
      <subfield code="b">nc</subfield>
      <subfield code="2">rdacarrier</subfield>
    </datafield>
    <datafield tag="490" ind1="0" ind2=" ">
      <subfield code="a">Penguin classics</subfield>
    </datafield>
    <datafield tag="700" ind1="1" ind2=" ">
      <subfield code="a">Parmée, Douglas</subfield>
      <subfield code="e">translator</subfield>
      <subfield code="4">trl</subfield>
    </datafield>
    <datafield tag="852" ind1=" " ind2=" ">
      <subfield code="a">Universitätsbibliothek Musterstadt</subfield>
      <subfield code="b">Magazin</subfield>
      <subfield code="h">1968 A 4587</subfield>
    </datafield>
  </record>
  <record>
    <leader>00000nam a2200000 c 4500</leader>
    <controlfield tag="001">100104</controlfield>
    <controlfield tag="008">240115s1995    xx                  eng d</controlfield>
    <datafield tag="041" ind1="1" ind2=" ">
      <subfield code="a">eng</subfield>
      <subfield code="h">ger</subfield>
    </datafield>
    <datafield tag="082" ind1="0" ind2="4">
      <subfield code="a">830</subfield>
    </datafield>
    <datafield tag="100" ind1="1" ind2=" ">
      <subfield code="a">Fontane, Theodor</subfield>
      <subfield code="d">1819-1898</subfield>
      <subfield code="0">(DE-588)118534262</subfield>
      <subfield code="4">aut</subfield>
    </datafield>
    <datafield tag="240" ind1="1" ind2="0">
      <subfield code="a">Effi Briest</subfield>
      <subfield code="l">English</subfield>
    </datafield>
    <datafield tag="245" ind1="1" ind2="0">
      <subfield code="a">Effi Briest</subfield>
      <subfield code="c">Theodor Fontane ; translated by Hugh Rorrison and Helen Chambers</subfield>
    </datafield>
    <datafield tag="264" ind1=" " ind2="1">
      <subfield code="a">London</subfield>
      <subfield code="b">Angel Books</subfield>
      <subfield code="c">1995</subfield>
    </datafield>
    <datafield tag="336" ind1=" " ind2=" ">
      <subfield code="a">text</subfield>
      <subfield code="b">txt</subfield>
      <subfield code="2">rdacontent</subfield>
    </datafield>
    <datafield tag="338" ind1=" " ind2=" ">
      <subfield code="a">volume</subfield>
      <subfield code="b">nc</subfield>
      <subfield code="2">rdacarrier</subfield>
    </datafield>
    <datafield tag="700" ind1="1" ind2=" ">
      <subfield code="a">Rorrison, Hugh</subfield>
      <subfield code="e">translator</subfield>
      <subfield code="4">trl</subfield>
    </datafield>
    <datafield tag="700" ind1="1" ind2=" ">
      <subfield code="a">Chambers, Helen</subfield>
      <subfield code="e">translator</subfield>
      <subfield code="4">trl</subfield>
    </datafield>
    <datafield tag="852" ind1=" " ind2=" ">
      <subfield code="a">Universitätsbibliothek Musterstadt</subfield>
      <subfield code="b">Magazin</subfield>
      <subfield code="h">1995 A 5625</subfield>
    </datafield>
  </record>
  <record>
    <leader>00000nam a2200000 c 4500</leader>
    <controlfield tag="001">100109</controlfield>
    <controlfield tag="008">240115s1987    xx                  eng d</controlfield>
    <datafield tag="041" ind1="1" ind2=" ">
      <subfield code="a">eng</subfield>
      <subfield code="h">ger</subfield>
    </datafield>
    <datafield tag="082" ind1="0" ind2="4">
      <subfield code="a">830</subfield>
    </datafield>
    <datafield tag="100" ind1="1" ind2=" ">
      <subfield code="a">Goethe, Johann Wolfgang von</subfield>
      <subfield code="d">1749-1832</subfield>
      <subfield code="0">(DE-588)118540238</subfield>
      <subfield code="4">aut</subfield>
    </datafield>
    <datafield tag="240" ind1="1" ind2="0">
      <subfield code="a">Faust I</subfield>
      <subfield code="l">English</subfield>
    </datafield>
    <datafield tag="245" ind1="1" ind2="0">
      <subfield code="a">Faust</subfield>
      <subfield code="b">part one</subfield>
      <subfield code="c">Johann Wolfgang von Goethe ; translated by David Luke</subfield>
    </datafield>
    <datafield tag="264" ind1=" " ind2="1">
      <subfield code="a">Oxford</subfield>
      <subfield code="b">Oxford University Press</subfield>
      <subfield code="c">1987</subfield>
    </datafield>
    <datafield tag="336" ind1=" " ind2=" ">
      <subfield code="a">text</subfield>
      <subfield code="b">txt</subfield>
      <subfield code="2">rdacontent</subfield>
    </datafield>
    <datafield tag="338" ind1=" " ind2=" ">
      <subfield code="a">volume</subfield>
      <subfield code="b">nc</subfield>
      <subfield code="2">rdacarrier</subfield>
    </datafield>
    <datafield tag="490" ind1="0" ind2=" ">
      <subfield code="a">The world's classics</subfield>
    </datafield>
    <datafield tag="700" ind1="1" ind2=" ">
      <subfield code="a">Luke, David</subfield>
      <subfield code="e">translator</subfield>
      <subfield code="4">trl</subfield>
    </datafield>
    <datafield tag="852" ind1=" " ind2=" ">
      <subfield code="a">Universitätsbibliothek Musterstadt</subfield>
      <subfield code="b">Magazin</subfield>
      <subfield code="h">1987 A 5453</subfield>
    </datafield>
  </record>
  <record>
    <leader>00000nam a2200000 c 4500</leader>
    <controlfield tag="001">100111</controlfield>
    <controlfield tag="008">240115s1994    xx                  eng d</controlfield>
    <datafield tag="041" ind1="1" ind2=" ">
      <subfield code="a">eng</subfield>
      <subfield code="h">ger</subfield>
    </datafield>
    <datafield tag="082" ind1="0" ind2="4">
      <subfield code="a">830</subfield>
    </datafield>
    <datafield tag="100" ind1="1" ind2=" ">
      <subfield code="a">Goethe, Johann Wolfgang von</subfield>
      <subfield code="d">1749-1832</subfield>
      <subfield code="0">(DE-588)118540238</subfield>
      <subfield code="4">aut</subfield>
    </datafield>
    <datafield tag="240" ind1="1" ind2="0">
      <subfield code="a">Faust II</subfield>
      <subfield code="l">English</subfield>
    </datafield>
    <datafield tag="245" ind1="1" ind2="0">
      <subfield code="a">Faust</subfield>
      <subfield code="b">part two</subfield>
      <subfield code="c">Johann Wolfgang von Goethe ; translated by David Luke</subfield>
    </datafield>
    <datafield tag="264" ind1=" " ind2="1">
      <subfield code="a">Oxford</subfield>
      <subfield code="b">Oxford University Press</subfield>
      <subfield code="c">1994</subfield>
    </datafield>
    <datafield tag="336" ind1=" " ind2=" ">
      <subfield code="a">text</subfield>
      <subfield code="b">txt</subfield>
      <subfield code="2">rdacontent</subfield>
    </datafield>
    <datafield tag="338" ind1=" " ind2=" ">
      <subfield code="a">volume</subfield>
      <subfield code="b">nc</subfield>
      <subfield code="2">rdacarrier</subfield>
    </datafield>
    <datafield tag="490" ind1="0" ind2=" ">
      <subfield code="a">The world's classics</subfield>
    </datafield>
    <datafield tag="700" ind1="1" ind2=" ">
      <subfield code="a">Luke, David</subfield>
      <subfield code="e">translator</subfield>
      <subfield code="4">trl</subfield>
    </datafield>
    <datafield tag="852" ind1=" " ind2=" ">
      <subfield code="a">Universitätsbibliothek Musterstadt</subfield>
      <subfield code="b">Magazin</subfield>
      <subfield code="h">1994 A 9634</subfield>
    </datafield>
  </record>
  <record>
    <leader>00000nam a2200000 c 4500</leader>
    <controlfield tag="001">100114</controlfield>
    <controlfield tag="008">240115s1950    xx                  eng d</controlfield>
    <datafield tag="041" ind1="1" ind2=" ">
      <subfield code="a">eng</subfield>
      <subfield code="h">swe</subfield>
    </datafield>
    <datafield tag="082" ind1="0" ind2="4">
      <subfield code="a">839</subfield>
    </datafield>
    <datafield tag="100" ind1="1" ind2=" ">
      <subfield code="a">Lindgren, Astrid</subfield>
      <subfield code="4">aut</subfield>
    </datafield>
    <datafield tag="240" ind1="1" ind2="0">
      <subfield code="a">Pippi Långstrump</subfield>
      <subfield code="l">English</subfield>
    </datafield>
    <datafield tag="245" ind1="1" ind2="0">
      <subfield code="a">Pippi Longstocking</subfield>
      <subfield code="c">Astrid Lindgren ; translated by Florence Lamborn ; illustrated by Louis S. Glanzman</subfield>
    </datafield>
    <datafield tag="264" ind1=" " ind2="1">
      <subfield code="a">New York</subfield>
      <subfield code="b">Viking Press</subfield>
      <subfield code="c">1950</subfield>
    </datafield>
    <datafield tag="336" ind1=" " ind2=" ">
      <subfield code="a">text</subfield>
      <subfield code="b">txt</subfield>
      <subfield code="2">rdacontent</subfield>
    </datafield>
    <datafield tag="338" ind1=" " ind2=" ">
      <subfield code="a">volume</subfield>
      <subfield code="b">nc</subfield>
      <subfield code="2">rdacarrier</subfield>
    </datafield>
    <datafield tag="700" ind1="1" ind2=" ">
      <subfield code="a">Lamborn, Florence</subfield>
      <subfield code="e">translator</subfield>
      <subfield code="4">trl</subfield>
    </datafield>
    <datafield tag="700" ind1="1" ind2=" ">
      <subfield code="a">Glanzman, Louis S.</subfield>
      <subfield code="e">illustrator</subfield>
      <subfield code="4">ill</subfield>
    </datafield>
    <datafield tag="852" ind1=" " ind2=" ">
      <subfield code="a">Universitätsbibliothek Musterstadt</subfield>
      <subfield code="b">Magazin</subfield>
      <subfield code="h">1951 A 963</subfield>
    </datafield>
  </record>
  <record>
    <leader>00000nam a2200000 c 4500</leader>
    <controlfield tag="001">100115</controlfield>
    <controlfield tag="008">240115s2007    xx                  eng d</controlfield>
    <datafield tag="041" ind1="1" ind2=" ">
      <subfield code="a">eng</subfield>
      <subfield code="h">swe</subfield>
    </datafield>
    <datafield tag="082" ind1="0" ind2="4">
      <subfield code="a">839</subfield>
    </datafield>
    <datafield tag="100" ind1="1" ind2=" ">
      <subfield code="a">Lindgren, Astrid</subfield>
      <subfield code="4">aut</subfield>
    </datafield>
    <datafield tag="240" ind1="1" ind2="0">
      <subfield code="a">Pippi Långstrump</subfield>
      <subfield code="l">English</subfield>
    </datafield>
    <datafield tag="245" ind1="1" ind2="0">
      <subfield code="a">Pippi Longstocking</subfield>
      <subfield code="c">Astrid Lindgren ; translated by Tiina Nunnally ; illustrated by Lauren Child</subfield>
    </datafield>
    <datafield tag="264" ind1=" " ind2="1">
      <subfield code="a">Oxford</subfield>
      <subfield code="b">Oxford University Press</subfield>
      <subfield code="c">2007</subfield>
    </datafield>
    <datafield tag="336" ind1=" " ind2=" ">
      <subfield code="a">text</subfield>
      <subfield code="b">txt</subfield>
      <subfield code="2">rdacontent</subfield>
    </datafield>
    <datafield tag="338" ind1=" " ind2=" ">
      <subfield code="a">volume</subfield>
      <subfield code="b">nc</subfield>
      <subfield code="2">rdacarrier</subfield>
    </datafield>
    <datafield tag="700" ind1="1" ind2=" ">
      <subfield code="a">Nunnally, Tiina</subfield>
      <subfield code="e">translator</subfield>
      <subfield code="4">trl</subfield>
    </datafield>
    <datafield tag="700" ind1="1" ind2=" ">
      <subfield code="a">Child, Lauren</subfield>
      <subfield code="e">illustrator</subfield>
      <subfield code="4">ill</subfield>
    </datafield>
    <datafield tag="852" ind1=" " ind2=" ">
      <subfield code="a">Universitätsbibliothek Musterstadt</subfield>
      <subfield code="b">Magazin</subfield>
      <subfield code="h">2008 A 6648</subfield>
    </datafield>
  </record>
  <record>
    <leader>00000nam a2200000 c 4500</leader>
    <controlfield tag="001">100118</controlfield>
    <controlfield tag="008">240115s1929    xx                  eng d</controlfield>
    <datafield tag="041" ind1="1" ind2=" ">
      <subfield code="a">eng</subfield>
      <subfield code="h">ger</subfield>
    </datafield>
    <datafield tag="082" ind1="0" ind2="4">
      <subfield code="a">830</subfield>
    </datafield>
    <datafield tag="100" ind1="1" ind2=" ">
      <subfield code="a">Hesse, Hermann</subfield>
      <subfield code="d">1877-1962</subfield>
      <subfield code="0">(DE-588)11855042X</subfield>
      <subfield code="4">aut</subfield>
    </datafield>
    <datafield tag="240" ind1="1" ind2="4">
      <subfield code="a">Der Steppenwolf</subfield>
      <subfield code="l">English</subfield>
    </datafield>
    <datafield tag="245" ind1="1" ind2="0">
      <subfield code="a">Steppenwolf</subfield>
      <subfield code="c">Hermann Hesse ; translated by Basil Creighton</subfield>
    </datafield>
    <datafield tag="264" ind1=" " ind2="1">
      <subfield code="a">New York</subfield>
      <subfield code="b">Holt</subfield>
      <subfield code="c">1929</subfield>
    </datafield>
    <datafield tag="336" ind1=" " ind2=" ">
      <subfield code="a">text</subfield>
      <subfield code="b">txt</subfield>
      <subfield code="2">rdacontent</subfield>
    </datafield>
    <datafield tag="338" ind1=" " ind2=" ">
      <subfield code="a">volume</subfield>
      <subfield code="b">nc</subfield>
      <subfield code="2">rdacarrier</subfield>
    </datafield>
    <datafield tag="700" ind1="1" ind2=" ">
      <subfield code="a">Creighton, Basil</subfield>
      <subfield code="e">translator</subfield>
      <subfield code="4">trl</subfield>
    </datafield>
    <datafield tag="852" ind1=" " ind2=" ">
      <subfield code="a">Universitätsbibliothek Musterstadt</subfield>
      <subfield code="b">Sondersammlungen</subfield>
      <subfield code="h">Rara 195</subfield>
    </datafield>
  </record>
  <record>
    <leader>00000nam a2200000 c 4500</leader>
    <controlfield tag="001">100119</controlfield>
    <controlfield tag="008">240115s2012    xx                  eng d</controlfield>
    <datafield tag="041" ind1="1" ind2=" ">
      <subfield code="a">eng</subfield>
      <subfield code="h">ger</subfield>
    </datafield>
    <datafield tag="082" ind1="0" ind2="4">
      <subfield code="a">830</subfield>
    </datafield>
    <datafield tag="100" ind1="1" ind2=" ">
      <subfield code="a">Hesse, Hermann</subfield>
      <subfield code="d">1877-1962</subfield>
      <subfield code="0">(DE-588)11855042X</subfield>
      <subfield code="4">aut</subfield>
    </datafield>
    <datafield tag="240" ind1="1" ind2="4">
      <subfield code="a">Der Steppenwolf</subfield>
      <subfield code="l">English</subfield>
    </datafield>
    <datafield tag="245" ind1="1" ind2="0">
      <subfield code="a">Steppenwolf</subfield>
      <subfield code="c">Hermann Hesse ; translated by David Horrocks</subfield>
    </datafield>
    <datafield tag="264" ind1=" " ind2="1">
      <subfield code="a">London</subfield>
      <subfield code="b">Penguin Books</subfield>
      <subfield code="c">2012</subfield>
    </datafield>
    <datafield tag="336" ind1=" " ind2=" ">
      <subfield code="a">text</subfield>
      <subfield code="b">txt</subfield>
      <subfield code="2">rdacontent</subfield>
    </datafield>
    <datafield tag="338" ind1=" " ind2=" ">
      <subfield code="a">volume</subfield>
      <subfield code="b">nc</subfield>
      <subfield code="2">rdacarrier</subfield>
    </datafield>
    <datafield tag="700" ind1="1" ind2=" ">
      <subfield code="a">Horrocks, David</subfield>
      <subfield code="e">translator</subfield>
      <subfield code="4">trl</subfield>
    </datafield>
    <datafield tag="852" ind1=" " ind2=" ">
      <subfield code="a">Universitätsbibliothek Musterstadt</subfield>
      <subfield code="b">Magazin</subfield>
      <subfield code="h">2013 A 3755</subfield>
    </datafield>
  </record>
  <record>
    <leader>00000nam a2200000 c 4500</leader>
    <controlfield tag="001">100122</controlfield>
    <controlfield tag="008">240115s1949    xx                  eng d</controlfield>
    <datafield tag="082" ind1="0" ind2="4">
      <subfield code="a">820</subfield>
    </datafield>
    <datafield tag="100" ind1="1" ind2=" ">
      <subfield code="a">Orwell, George</subfield>
      <subfield code="d">1903-1950</subfield>
      <subfield code="0">(DE-588)118590359</subfield>
      <subfield code="4">aut</subfield>
    </datafield>
    <datafield tag="245" ind1="1" ind2="0">
      <subfield code="a">Nineteen eighty-four</subfield>
      <subfield code="b">a novel</subfield>
      <subfield code="c">George Orwell</subfield>
    </datafield>
    <datafield tag="264" ind1=" " ind2="1">
      <subfield code="a">London</subfield>
      <subfield code="b">Secker &amp; Warburg</subfield>
      <subfield code="c">1949</subfield>
    </datafield>
    <datafield tag="336" ind1=" " ind2=" ">
      <subfield code="a">text</subfield>
      <subfield code="b">txt</subfield>
      <subfield code="2">rdacontent</subfield>
    </datafield>
    <datafield tag="338" ind1=" " ind2=" ">
      <subfield code="a">volume</subfield>
      <subfield code="b">nc</subfield>
      <subfield code="2">rdacarrier</subfield>
    </datafield>
    <datafield tag="852" ind1=" " ind2=" ">
      <subfield code="a">Universitätsbibliothek Musterstadt</subfield>
      <subfield code="b">Magazin</subfield>
      <subfield code="h">1950 A 5814</subfield>
    </datafield>
  </record>
  <record>
    <leader>00000nam a2200000 c 4500</leader>
    <controlfield tag="001">100123</controlfield>
    <controlfield tag="008">240115s2008    xx                  eng d</controlfield>
    <datafield tag="020" ind1=" " ind2=" ">
      <subfield code="a">9780141036144</subfield>
    </datafield>
    <datafield tag="082" ind1="0" ind2="4">
      <subfield code="a">820</subfield>
    </datafield>
    <datafield tag="100" ind1="1" ind2=" ">
      <subfield code="a">Orwell, George</subfield>
      <subfield code="d">1903-1950</subfield>
      <subfield code="0">(DE-588)118590359</subfield>
      <subfield code="4">aut</subfield>
    </datafield>
    <datafield tag="245" ind1="1" ind2="0">
      <subfield code="a">Nineteen eighty-four</subfield>
      <subfield code="c">George Orwell</subfield>
    </datafield>
    <datafield tag="264" ind1=" " ind2="1">
      <subfield code="a">London</subfield>
      <subfield code="b">Penguin Books</subfield>
      <subfield code="c">2008</subfield>
    </datafield>
    <datafield tag="336" ind1=" " ind2=" ">
      <subfield code="a">text</subfield>
      <subfield code="b">txt</subfield>
      <subfield code="2">rdacontent</subfield>
    </datafield>
    <datafield tag="338" ind1=" " ind2=" ">
      <subfield code="a">volume</subfield>
      <subfield code="b">nc</subfield>
      <subfield code="2">rdacarrier</subfield>
    </datafield>
    <datafield tag="852" ind1=" " ind2=" ">
      <subfield code="a">Stadtbibliothek Musterstadt</subfield>
      <subfield code="b">Fremdsprachen</subfield>
      <subfield code="h">Lit Orwe 2</subfield>
    </datafield>
    <datafield tag="852" ind1=" " ind2=" ">
      <subfield code="a">Universitätsbibliothek Musterstadt</subfield>
      <subfield code="b">Magazin</subfield>
      <subfield code="h">2009 A 8020</subfield>
    </datafield>
  </record>
  <record>
    <leader>00000nam a2200000 c 4500</leader>
    <controlfield tag="001">100130</controlfield>
    <controlfield tag="008">240115s1996    xx                  eng d</controlfield>
    <datafield tag="020" ind1=" " ind2=" ">
      <subfield code="a">0670821624</subfield>
    </datafield>
    <datafield tag="041" ind1="1" ind2=" ">
      <subfield code="a">eng</subfield>
      <subfield code="h">grc</subfield>
    </datafield>
    <datafield tag="082" ind1="0" ind2="4">
      <subfield code="a">880</subfield>
    </datafield>
    <datafield tag="100" ind1="0" ind2=" ">
      <subfield code="a">Homerus</subfield>
      <subfield code="0">(DE-588)11855333X</subfield>
      <subfield code="4">aut</subfield>
    </datafield>
    <datafield tag="240" ind1="1" ind2="0">
      <subfield code="a">Odyssea</subfield>
      <subfield code="l">English</subfield>
    </datafield>
    <datafield tag="245" ind1="1" ind2="4">
      <subfield code="a">The Odyssey</subfield>
      <subfield code="c">Homer ; translated by Robert Fagles</subfield>
    </datafield>
    <datafield tag="264" ind1=" " ind2="1">
      <subfield code="a">New York</subfield>
      <subfield code="b">Viking</subfield>
      <subfield code="c">1996</subfield>
    </datafield>
    <datafield tag="336" ind1=" " ind2=" ">
      <subfield code="a">text</subfield>
      <subfield code="b">txt</subfield>
      <subfield code="2">rdacontent</subfield>
    </datafield>
    <datafield tag="338" ind1=" " ind2=" ">
      <subfield code="a">volume</subfield>
      <subfield code="b">nc</subfield>
      <subfield code="2">rdacarrier</subfield>
    </datafield>
    <datafield tag="700" ind1="1" ind2=" ">
      <subfield code="a">Fagles, Robert</subfield>
      <subfield code="e">translator</subfield>
      <subfield code="4">trl</subfield>
    </datafield>
    <datafield tag="852" ind1=" " ind2=" ">
      <subfield code="a">Universitätsbibliothek Musterstadt</subfield>
      <subfield code="b">Magazin</subfield>
      <subfield code="h">1997 A 7181</subfield>
    </datafield>
  </record>
  <record>
    <leader>00000nam a2200000 c 4500</leader>
    <controlfield tag="001">100131</controlfield>
    <controlfield tag="008">240115s2018    xx                  eng d</controlfield>
    <datafield tag="020" ind1=" " ind2=" ">
      <subfield code="a">9780393089059</subfield>
    </datafield>
    <datafield tag="041" ind1="1" ind2=" ">
      <subfield code="a">eng</subfield>
      <subfield code="h">grc</subfield>
    </datafield>
    <datafield tag="082" ind1="0" ind2="4">
      <subfield code="a">880</subfield>
    </datafield>
    <datafield tag="100" ind1="0" ind2=" ">
      <subfield code="a">Homerus</subfield>
      <subfield code="0">(DE-588)11855333X</subfield>
      <subfield code="4">aut</subfield>
    </datafield>
    <datafield tag="240" ind1="1" ind2="0">
      <subfield code="a">Odyssea</subfield>
      <subfield code="l">English</subfield>
    </datafield>
    <datafield tag="245" ind1="1" ind2="4">
      <subfield code="a">The Odyssey</subfield>
      <subfield code="c">Homer ; translated by Emily Wilson</subfield>
    </datafield>
    <datafield tag="264" ind1=" " ind2="1">
      <subfield code="a">New York</subfield>
      <subfield code="b">Norton</subfield>
      <subfield code="c">2018</subfield>
    </datafield>
    <datafield tag="336" ind1=" " ind2=" ">
      <subfield code="a">text</subfield>
      <subfield code="b">txt</subfield>
      <subfield code="2">rdacontent</subfield>
    </datafield>
    <datafield tag="338" ind1=" " ind2=" ">
      <subfield code="a">volume</subfield>
      <subfield code="b">nc</subfield>
      <subfield code="2">rdacarrier</subfield>
    </datafield>
    <datafield tag="700" ind1="1" ind2=" ">
      <subfield code="a">Wilson, Emily</subfield>
      <subfield code="e">translator</subfield>
      <subfield code="4">trl</subfield>
    </datafield>
    <datafield tag="852" ind1=" " ind2=" ">
      <subfield code="a">Stadtbibliothek Musterstadt</subfield>
      <subfield code="b">Fremdsprachen</subfield>
      <subfield code="h">Lit Home 1</subfield>
    </datafield>
    <datafield tag="852" ind1=" " ind2=" ">
      <subfield code="a">Universitätsbibliothek Musterstadt</subfield>
      <subfield code="b">Magazin</subfield>
      <subfield code="h">2018 A 4695</subfield>
    </datafield>
  </record>
  <record>
    <leader>00000ncm a2200000 c 4500</leader>
    <controlfield tag="001">100132</controlfield>
    <controlfield tag="008">240115s1970    xx                  ger d</controlfield>
    <datafield tag="082" ind1="0" ind2="4">
      <subfield code="a">780</subfield>
    </datafield>
    <datafield tag="100" ind1="1" ind2=" ">
      <subfield code="a">Mozart, Wolfgang Amadeus</subfield>
      <subfield code="d">1756-1791</subfield>
      <subfield code="0">(DE-588)118584596</subfield>
      <subfield code="4">cmp</subfield>
    </datafield>
    <datafield tag="245" ind1="1" ind2="4">
      <subfield code="a">Die Zauberflöte</subfield>
      <subfield code="c">Wolfgang Amadeus Mozart ; vorgelegt von Gernot Gruber und Alfred Orel</subfield>
    </datafield>
    <datafield tag="264" ind1=" " ind2="1">
      <subfield code="a">Kassel</subfield>
      <subfield code="b">Bärenreiter</subfield>
      <subfield code="c">1970</subfield>
    </datafield>
    <datafield tag="300" ind1=" " ind2=" ">
      <subfield code="a">1 score</subfield>
    </datafield>
    <datafield tag="336" ind1=" " ind2=" ">
      <subfield code="a">notated music</subfield>
      <subfield code="b">ntm</subfield>
      <subfield code="2">rdacontent</subfield>
    </datafield>
    <datafield tag="338" ind1=" " ind2=" ">
      <subfield code="a">volume</subfield>
      <subfield code="b">nc</subfield>
      <subfield code="2">rdacarrier</subfield>
    </datafield>
    <datafield tag="700" ind1="1" ind2=" ">
      <subfield code="a">Gruber, Gernot</subfield>
      <subfield code="e">editor</subfield>
      <subfield code="4">edt</subfield>
    </datafield>
    <datafield tag="700" ind1="1" ind2=" ">
      <subfield code="a">Orel, Alfred</subfield>
      <subfield code="e">editor</subfield>
      <subfield code="4">edt</subfield>
    </datafield>
    <datafield tag="700" ind1="1" ind2=" ">
      <subfield code="a">Schikaneder, Emanuel</subfield>
      <subfield code="e">librettist</subfield>
      <subfield code="4">lbt</subfield>
    </datafield>
    <datafield tag="852" ind1=" " ind2=" ">
      <subfield code="a">Universitätsbibliothek Musterstadt</subfield>
      <subfield code="b">Magazin</subfield>
      <subfield code="h">1971 A 6725</subfield>
    </datafield>
  </record>
  <record>
    <leader>00000njm a2200000 c 4500</leader>
    <controlfield tag="001">100133</controlfield>
    <controlfield tag="008">240115s1964    xx                  ger d</controlfield>
    <datafield tag="082" ind1="0" ind2="4">
      <subfield code="a">780</subfield>
    </datafield>
    <datafield tag="100" ind1="1" ind2=" ">
      <subfield code="a">Mozart, Wolfgang Amadeus</subfield>
      <subfield code="d">1756-1791</subfield>
      <subfield code="0">(DE-588)118584596</subfield>
      <subfield code="4">cmp</subfield>
    </datafield>
    <datafield tag="245" ind1="1" ind2="4">
      <subfield code="a">Die Zauberflöte</subfield>
      <subfield code="c">Wolfgang Amadeus Mozart ; Berliner Philharmoniker ; Karl Böhm</subfield>
    </datafield>
    <datafield tag="264" ind1=" " ind2="1">
      <subfield code="a">Hamburg</subfield>
      <subfield code="b">Deutsche Grammophon</subfield>
      <subfield code="c">1964</subfield>
    </datafield>
    <datafield tag="300" ind1=" " ind2=" ">
      <subfield code="a">3 audio discs</subfield>
    </datafield>
    <datafield tag="336" ind1=" " ind2=" ">
      <subfield code="a">performed music</subfield>
      <subfield code="b">prm</subfield>
      <subfield code="2">rdacontent</subfield>
    </datafield>
    <datafield tag="338" ind1=" " ind2=" ">
      <subfield code="a">audio disc</subfield>
      <subfield code="b">sd</subfield>
      <subfield code="2">rdacarrier</subfield>
    </datafield>
    <datafield tag="700" ind1="1" ind2=" ">
      <subfield code="a">Böhm, Karl</subfield>
      <subfield code="e">conductor</subfield>
      <subfield code="4">cnd</subfield>
    </datafield>
    <datafield tag="700" ind1="1" ind2=" ">
      <subfield code="a">Wunderlich, Fritz</subfield>
      <subfield code="e">singer</subfield>
      <subfield code="4">sng</subfield>
    </datafield>
    <datafield tag="700" ind1="1" ind2=" ">
      <subfield code="a">Fischer-Dieskau, Dietrich</subfield>
      <subfield code="e">singer</subfield>
      <subfield code="4">sng</subfield>
    </datafield>
    <datafield tag="852" ind1=" " ind2=" ">
      <subfield code="a">Universitätsbibliothek Musterstadt</subfield>
      <subfield code="b">Tonarchiv</subfield>
      <subfield code="h">Ton 608</subfield>
    </datafield>
  </record>
  <record>
    <leader>00000njm a2200000 c 4500</leader>
    <controlfield tag="001">100134</controlfield>
    <controlfield tag="008">240115s1964    xx                  ger d</controlfield>
    <datafield tag="082" ind1="0" ind2="4">
      <subfield code="a">780</subfield>
    </datafield>
    <datafield tag="100" ind1="1" ind2=" ">
      <subfield code="a">Mozart, Wolfgang Amadeus</subfield>
      <subfield code="d">1756-1791</subfield>
      <subfield code="0">(DE-588)118584596</subfield>
      <subfield code="4">cmp</subfield>
    </datafield>
    <datafield tag="245" ind1="1" ind2="4">
      <subfield code="a">Die Zauberflöte</subfield>
      <subfield code="c">Wolfgang Amadeus Mozart ; Philharmonia Orchestra ; Otto Klemperer</subfield>
    </datafield>
    <datafield tag="264" ind1=" " ind2="1">
      <subfield code="a">London</subfield>
      <subfield code="b">Columbia</subfield>
      <subfield code="c">1964</subfield>
    </datafield>
    <datafield tag="300" ind1=" " ind2=" ">
      <subfield code="a">3 audio discs</subfield>
    </datafield>
    <datafield tag="336" ind1=" " ind2=" ">
      <subfield code="a">performed music</subfield>
      <subfield code="b">prm</subfield>
      <subfield code="2">rdacontent</subfield>
    </datafield>
    <datafield tag="338" ind1=" " ind2=" ">
      <subfield code="a">audio disc</subfield>
      <subfield code="b">sd</subfield>
      <subfield code="2">rdacarrier</subfield>
    </datafield>
    <datafield tag="700" ind1="1" ind2=" ">
      <subfield code="a">Klemperer, Otto</subfield>
      <subfield code="e">conductor</subfield>
      <subfield code="4">cnd</subfield>
    </datafield>
    <datafield tag="700" ind1="1" ind2=" ">
      <subfield code="a">Gedda, Nicolai</subfield>
      <subfield code="e">singer</subfield>
      <subfield code="4">sng</subfield>
    </datafield>
    <datafield tag="700" ind1="1" ind2=" ">
      <subfield code="a">Popp, Lucia</subfield>
      <subfield code="e">singer</subfield>
      <subfield code="4">sng</subfield>
    </datafield>
    <datafield tag="852" ind1=" " ind2=" ">
      <subfield code="a">Universitätsbibliothek Musterstadt</subfield>
      <subfield code="b">Tonarchiv</subfield>
      <subfield code="h">Ton 176</subfield>
    </datafield>
  </record>
</collection>
