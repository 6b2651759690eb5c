"""The index, behind one small protocol."""
