"""JSON as lines of text, so that two releases can be compared as sets of lines."""

_TYPES = {
    dict: "object", list: "list", tuple: "list", str: "string",
    int: "number", float: "number", bool: "boolean",
}  # fmt: skip


def keys(path, value):
    """Each key with its type. A null says only that the key is there."""
    yield f"{path} is there"
    if value is not None:
        yield f"{path}: {_TYPES[type(value)]}"
    if isinstance(value, dict):
        for key, part in value.items():
            yield from keys(f"{path}.{key}", part)
    elif isinstance(value, list | tuple):
        for part in value:
            yield from keys(f"{path}[]", part)
