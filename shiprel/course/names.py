"""Comparing people's names, which each system spells in its own way."""

from __future__ import annotations

import re
import unicodedata
from functools import lru_cache

LETTER_OR_DIGIT = r"[^\W_]"


@lru_cache(maxsize=4096)
def words(text: str) -> tuple[str, ...]:
    """Split a text into words, without capitals or accents."""
    decomposed = unicodedata.normalize("NFKD", text.casefold())
    bare = "".join(character for character in decomposed if not unicodedata.combining(character))
    return tuple(re.findall(f"{LETTER_OR_DIGIT}+", bare))


@lru_cache(maxsize=4096)
def rotations(name: str) -> frozenset[str]:
    """Return a name started from each of its words in turn, without spaces: annlee and leeann."""
    parts = words(name)
    return frozenset("".join(parts[start:] + parts[:start]) for start in range(len(parts)))


def is_same_name(one: str, other: str) -> bool:
    """Tell whether two names are the same, with either end first, and whatever the accents and spaces."""
    return not rotations(one).isdisjoint(rotations(other))


def may_be_same_name(one: str, other: str) -> bool:
    """Tell whether two names are the same, or one is the other with words left out. An empty name may be anyone's."""
    these = set(words(one))
    those = set(words(other))
    return these <= those or those <= these or is_same_name(one, other)


def folded(text: str) -> str:
    """Drop the capitals, and store the accents in one way."""
    return unicodedata.normalize("NFC", text).casefold()
