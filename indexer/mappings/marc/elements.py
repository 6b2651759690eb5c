"""Makes one layer of many descriptions from the functions that read its elements."""

from collections.abc import Callable, Iterable, Sequence
from itertools import repeat
from typing import Generic, TypeVar

from msgspec import Struct, structs

Source = TypeVar("Source")
Layer = TypeVar("Layer", bound=Struct)


class Elements(Generic[Source, Layer]):
    """Each keyword names an element of the layer. The others keep their defaults."""

    def __init__(self, layer: type[Layer], **readers: Callable[[Source], object]) -> None:
        self._layer = layer
        self._readers = readers
        self._defaults: dict[str, Iterable[object]] = {
            element.name: repeat(element.default) for element in structs.fields(layer)
        }

    def read(self, records: Sequence[Source]) -> list[Layer]:
        # One element is read for all records before the next, so that its code stays in the
        # processor's cache. docs/measurements.md says what that saves.
        found = {name: list(map(read, records)) for name, read in self._readers.items()}
        return list(map(self._layer, *(self._defaults | found).values()))
