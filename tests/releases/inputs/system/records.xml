<OAI-PMH xmlns="http://www.openarchives.org/OAI/2.0/">
  <responseDate>2024-07-01T12:00:00Z</responseDate>
  <ListRecords>
    <record>
      <header><identifier>oai:opac:71</identifier><datestamp>2024-06-01T12:00:00Z</datestamp></header>
      <metadata>
        <record xmlns="http://www.loc.gov/MARC21/slim">
          <leader>00000nam a2200000 c 4500</leader>
          <controlfield tag="001">k71</controlfield>
          <datafield tag="020" ind1=" " ind2=" "><subfield code="a">9783000000003</subfield></datafield>
          <datafield tag="022" ind1=" " ind2=" "><subfield code="a">1234-5679</subfield></datafield>
          <datafield tag="050" ind1=" " ind2="4"><subfield code="a">TL410</subfield></datafield>
          <datafield tag="080" ind1=" " ind2=" "><subfield code="a">629.322</subfield></datafield>
          <datafield tag="082" ind1="0" ind2="4"><subfield code="a">629.2272</subfield></datafield>
          <datafield tag="084" ind1=" " ind2=" "><subfield code="a">ZO 4340</subfield><subfield code="2">rvk</subfield></datafield>
          <datafield tag="084" ind1=" " ind2=" "><subfield code="a">55.22</subfield><subfield code="2">bkl</subfield></datafield>
          <datafield tag="100" ind1="1" ind2=" "><subfield code="a">Muster, Erika</subfield></datafield>
          <datafield tag="245" ind1="1" ind2="0"><subfield code="a">Das Fahrrad</subfield></datafield>
          <datafield tag="264" ind1=" " ind2="1"><subfield code="a">Musterstadt</subfield><subfield code="b">Stadtverlag</subfield><subfield code="c">2020</subfield></datafield>
          <datafield tag="856" ind1="4" ind2="2"><subfield code="u">https://images.example.org/71.jpg</subfield><subfield code="3">Cover</subfield></datafield>
          <datafield tag="952" ind1=" " ind2=" "><subfield code="b">DE-1234</subfield><subfield code="c">M2</subfield><subfield code="o">Rad 1</subfield><subfield code="h">Heft 1</subfield><subfield code="y">WEEKS4</subfield><subfield code="p">4711</subfield><subfield code="q">2099-01-31</subfield><subfield code="d">2024-03-01</subfield></datafield>
          <datafield tag="980" ind1=" " ind2=" "><subfield code="b">Radsport</subfield></datafield>
          <datafield tag="999" ind1=" " ind2=" "><subfield code="c">71</subfield></datafield>
        </record>
      </metadata>
    </record>
    <record>
      <header><identifier>oai:opac:72</identifier><datestamp>2024-06-01T12:00:00Z</datestamp></header>
      <metadata>
        <record xmlns="http://www.loc.gov/MARC21/slim">
          <leader>00000nam a2200000 c 4500</leader>
          <controlfield tag="001">k72</controlfield>
          <datafield tag="100" ind1="1" ind2=" "><subfield code="a">Muster, E.</subfield></datafield>
          <datafield tag="245" ind1="1" ind2="0"><subfield code="a">Gedichte</subfield><subfield code="n">Band 1</subfield></datafield>
          <datafield tag="264" ind1=" " ind2="1"><subfield code="a">Musterstadt</subfield><subfield code="b">Stadtverlag</subfield><subfield code="c">2021</subfield></datafield>
          <datafield tag="952" ind1=" " ind2=" "><subfield code="b">DE-1234</subfield><subfield code="c">M2</subfield><subfield code="o">Rad 2</subfield></datafield>
          <datafield tag="980" ind1=" " ind2=" "><subfield code="b">Lyrik</subfield></datafield>
          <datafield tag="999" ind1=" " ind2=" "><subfield code="c">72</subfield></datafield>
        </record>
      </metadata>
    </record>
    <record>
      <header><identifier>oai:opac:73</identifier><datestamp>2024-06-01T12:00:00Z</datestamp></header>
      <metadata>
        <record xmlns="http://www.loc.gov/MARC21/slim">
          <leader>00000nam a2200000 c 4500</leader>
          <controlfield tag="001">k73</controlfield>
          <datafield tag="020" ind1=" " ind2=" "><subfield code="a">9783000000004</subfield></datafield>
          <datafield tag="100" ind1="1" ind2=" "><subfield code="a">Muster, Erika</subfield></datafield>
          <datafield tag="245" ind1="1" ind2="0"><subfield code="a">Gedichte</subfield><subfield code="n">Band 2</subfield></datafield>
          <datafield tag="264" ind1=" " ind2="1"><subfield code="a">Musterstadt</subfield><subfield code="b">Stadtverlag</subfield><subfield code="c">2022</subfield></datafield>
          <datafield tag="999" ind1=" " ind2=" "><subfield code="c">73</subfield></datafield>
        </record>
      </metadata>
    </record>
  </ListRecords>
</OAI-PMH>
