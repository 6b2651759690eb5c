"""What a record says of who made and published it, read once for every display and export."""
