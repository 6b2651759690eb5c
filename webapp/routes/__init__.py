"""The routes. Each parses its parameters, calls the catalogue and renders."""
