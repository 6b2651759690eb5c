"""Titles entered by hand in a spreadsheet: CSV, TSV and XLSX."""
