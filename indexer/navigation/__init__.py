"""Ways through the catalogue other than searching: headings, relationships and hosts."""
