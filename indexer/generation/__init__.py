"""The folder that holds one state of the index: its manifest and its graph of records."""
