"""What is indexed: text analysis, fields, facets, headings and lookup keys."""
