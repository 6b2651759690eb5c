"""What the editions of one work show about each other's language and translators."""
