"""What all other packages talk about: descriptions, works, evidence and ids."""
