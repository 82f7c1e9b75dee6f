"""Two stand-ins that let every result be pickled and copied: a read-only dictionary, and a user's function."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from typing import Any, Generic, Self, TypeVar

Key = TypeVar("Key")
Value = TypeVar("Value")


class ReadOnly(Mapping[Key, Value]):
    """A dictionary that cannot be changed. Python's own, ``MappingProxyType``, cannot be pickled."""

    def __init__(self, items: Mapping[Key, Value]) -> None:
        self._items = dict(items)

    def __getitem__(self, key: Key) -> Value:
        return self._items[key]

    def __iter__(self) -> Iterator[Key]:
        return iter(self._items)

    def __reversed__(self) -> Iterator[Key]:
        return reversed(self._items)

    def __len__(self) -> int:
        return len(self._items)

    def __or__(self, other: Mapping[Key, Value]) -> dict[Key, Value]:
        return {**self, **other}

    def __ror__(self, other: Mapping[Key, Value]) -> dict[Key, Value]:
        return {**other, **self}

    def copy(self) -> dict[Key, Value]:
        """Return an ordinary dictionary with the same items."""
        return dict(self._items)

    def __repr__(self) -> str:
        return repr(self._items)


class Portable(Generic[Value]):
    """A function that can be pickled even if it is a lambda, or was defined in a notebook."""

    def __init__(self, function: Callable[..., Value]) -> None:
        self.function = function

    def __call__(self, /, *arguments: Any, **keywords: Any) -> Value:
        """Call the function."""
        return self.function(*arguments, **keywords)

    def __getstate__(self) -> bytes:
        import cloudpickle  # `import shiprel` loads only NumPy and SciPy

        return cloudpickle.dumps(self.function)

    def __setstate__(self, state: bytes) -> None:
        import cloudpickle

        self.function = cloudpickle.loads(state)

    def __deepcopy__(self, memo: dict[int, Any]) -> Self:
        return self  # as for any function
