"""Keeps a read-only copy of a catalogue current. The mirror asks, and the original answers."""
