"""Catalogues of any size, made by varying real records."""
