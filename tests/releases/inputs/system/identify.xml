<OAI-PMH xmlns="http://www.openarchives.org/OAI/2.0/">
  <responseDate>2024-07-01T12:00:00Z</responseDate>
  <Identify>
    <earliestDatestamp>2024-01-01T00:00:00Z</earliestDatestamp>
    <deletedRecord>persistent</deletedRecord>
    <granularity>YYYY-MM-DDThh:mm:ssZ</granularity>
  </Identify>
</OAI-PMH>
