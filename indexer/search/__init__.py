"""From what a reader asks to works: requests, text analysis, queries and facets."""
