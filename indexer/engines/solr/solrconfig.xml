<?xml version="1.0" encoding="UTF-8"?>
<config>
  <luceneMatchVersion>10.0</luceneMatchVersion>
  <schemaFactory class="ClassicIndexSchemaFactory"/>

  <updateHandler class="solr.DirectUpdateHandler2">
    <updateLog/>
    <!-- Keeps the log short. Only a run's own commit changes what searches see. -->
    <autoCommit>
      <maxTime>60000</maxTime>
      <openSearcher>false</openSearcher>
    </autoCommit>
  </updateHandler>

  <!-- There is no queryResultCache: whole results are never cached. -->
  <query>
    <maxBooleanClauses>${solr.max.booleanClauses:1024}</maxBooleanClauses>
    <filterCache size="512" autowarmCount="0"/>
    <documentCache size="512"/>
  </query>

  <requestHandler name="/select" class="solr.SearchHandler">
    <lst name="defaults">
      <str name="omitHeader">true</str>
      <str name="indent">false</str>
    </lst>
    <arr name="components">
      <str>query</str>
      <str>facet_module</str>
      <str>expand</str>
      <str>debug</str>
    </arr>
  </requestHandler>

  <requestHandler name="/terms" class="solr.SearchHandler">
    <lst name="defaults">
      <str name="terms">true</str>
      <str name="json.nl">arrarr</str>
      <str name="indent">false</str>
    </lst>
    <arr name="components">
      <str>terms</str>
    </arr>
  </requestHandler>
</config>
