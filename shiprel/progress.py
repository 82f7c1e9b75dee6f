"""A progress bar for loops that may take a while."""

from __future__ import annotations

import os
from collections.abc import Collection, Iterable
from typing import TypeVar

T = TypeVar("T")


def progress(items: Collection[T]) -> Iterable[T]:
    """Go through ``items``, with a bar after three seconds unless TQDM_DISABLE is set."""
    if os.environ.get("TQDM_DISABLE"):  # tqdm's own notebook bar ignores it
        return items

    from tqdm.auto import tqdm  # slow to load

    bar: Iterable[T] = tqdm(items, delay=3, leave=False)
    return bar
