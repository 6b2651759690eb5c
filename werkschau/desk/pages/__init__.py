"""Each module lists its `routes` as method, path and a function of a visit."""
