"""What pages show, prepared so that templates only lay it out."""
