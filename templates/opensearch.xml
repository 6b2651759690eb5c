<?xml version="1.0" encoding="UTF-8"?>
<OpenSearchDescription xmlns="http://a9.com/-/spec/opensearch/1.1/">
  <ShortName>{{ site.name[:16]|trim }}</ShortName>
  <Description>{{ site.name }}: {{ _("Search the catalogue") }}</Description>
  <InputEncoding>UTF-8</InputEncoding>
  <Image type="image/svg+xml">{{ urls.base }}/static/icon.svg</Image>
  <Url type="text/html" template="{{ urls.base }}/search?q={searchTerms}&amp;page={startPage?}"/>
  <Url type="application/json" template="{{ urls.base }}/api/search?q={searchTerms}&amp;page={startPage?}&amp;per_page={count?}"/>
  <Url type="application/opensearchdescription+xml" rel="self" template="{{ urls.base }}/opensearch.xml"/>
</OpenSearchDescription>
