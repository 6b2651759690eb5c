"""Which headings mean one person, body, subject or series."""
