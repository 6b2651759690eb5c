"""SRU 1.1, 1.2 and 2.0: how other library systems and reference managers search a catalogue."""
