"""The site, the displays and the export formats."""
