<?xml version="1.0" encoding="UTF-8"?>
<urlset xmlns="http://www.sitemaps.org/schemas/sitemap/0.9">
{% for work_id in work_ids %}
<url><loc>{{ urls.base }}/works/{{ work_id|urlencode }}</loc></url>
{% endfor %}
</urlset>
