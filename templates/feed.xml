<?xml version="1.0" encoding="utf-8"?>
<feed xmlns="http://www.w3.org/2005/Atom" xml:lang="{{ locale }}">
  <id>{{ urls.absolute(id) }}</id>
  <title type="text">{{ _("New titles") }}{% if subject %}: {{ subject }}{% endif %} · {{ site.name }}</title>
  <author><name>{{ site.name }}</name></author>
  <updated>{{ updated }}</updated>
  <link rel="self" type="application/atom+xml" href="{{ urls.absolute(visit.here()) }}"/>
  <link rel="alternate" type="text/html" href="{{ urls.absolute(list_url) }}"/>
  {% if next_url %}
  <link rel="next" type="application/atom+xml" href="{{ urls.absolute(next_url) }}"/>
  {% endif %}
  {% for entry in entries %}
  <entry>
    <id>{{ entry.id }}</id>
    <title type="text">{{ entry.title }}</title>
    {% for name in entry.authors %}
    <author><name>{{ name }}</name></author>
    {% endfor %}
    <published>{{ entry.updated }}</published>
    <updated>{{ entry.updated }}</updated>
    <link rel="alternate" type="text/html" href="{{ entry.url }}"/>
    <summary type="text">{{ entry.summary }}</summary>
  </entry>
  {% endfor %}
</feed>
