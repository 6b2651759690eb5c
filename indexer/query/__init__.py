"""What can be asked of a catalogue: searches, suggestions, lists, entities and its status."""
