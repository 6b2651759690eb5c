"""Tells what a volume says itself from what it took from its set."""

from msgspec.structs import fields, replace

from indexer.model.description import (
    Description,
    ExpressionLayer,
    ManifestationLayer,
    Value,
    WorkLayer,
)

LAYERS: dict[str, type[Value]] = {
    "work": WorkLayer,
    "expression": ExpressionLayer,
    "manifestation": ManifestationLayer,
}
_DEFAULTS = {name: {f.name: f.default for f in fields(layer)} for name, layer in LAYERS.items()}


def own_description(description: Description) -> Description:
    """The description without what it took from its set."""
    if not description.record.inherited:
        return description
    layers = {}
    for layer in LAYERS:
        values = getattr(description, layer)
        defaults = {
            name: default
            for name, default in _DEFAULTS[layer].items()
            if f"{layer}.{name}" in description.record.inherited
        }
        layers[layer] = replace(values, **defaults)
    return replace(description, record=replace(description.record, inherited=()), **layers)
