"""Memory-mapped arrays with a row for each edition: what is counted, sorted and browsed."""
