"""The data cell of the handout that the whole class shares. A student types her ID, and it gives her own numbers.

The cell holds a table with an entry for each identifier of each student. The entry is found by a hash of the
identifier, and masked by another. So the handout can be posted without publishing the class list.

It is an envelope and not a safe: anyone who knows or guesses an ID can open that entry. All that is inside is what a
personal handout shows. The course's secret plays no part here, and neither does any answer.
"""

from __future__ import annotations

import ast
import base64
import hashlib
import re
import unicodedata
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from shiprel.errors import InputError

LABEL_BYTES = 9  # enough that no two identifiers get the same label by chance
SEPARATOR = "."  # between the salt and the entries; base 64 does not use it

INSTRUCTION = "# Type your student ID between the quotes, and run this cell to get your own ship and numbers."
ID_LINE = 'MY_ID = ""'
LEAVE_ALONE = "# Leave the rest of this cell as it is."
IMPORT_LINE = "from shiprel.course import own_numbers"

TYPED_ID = re.compile(r"""^MY_ID\s*=\s*["']?#?(?P<id>[^"'#\n]*?)["']?\s*(#.*)?$""", re.MULTILINE)
OPENING_LINE = re.compile(r"^MY_NUMBERS = own_numbers\(.*$", re.MULTILINE)
LOOKUP_LINE = re.compile(r"""^\w+ = MY_NUMBERS\[["']\w+["']\].*$""", re.MULTILINE)


@dataclass(frozen=True)
class Envelope:
    """How one identifier's entry is labelled and masked."""

    salt: str
    identifier: str

    @property
    def label(self) -> bytes:
        """The first bytes of the entry, by which it is found."""
        return self._stream("label", LABEL_BYTES)

    def mask(self, contents: bytes) -> bytes:
        """Mask the contents. Doing so a second time brings them back."""
        stream = self._stream("mask", len(contents))
        return bytes(byte ^ pad for byte, pad in zip(contents, stream, strict=True))

    def _stream(self, purpose: str, length: int) -> bytes:
        seed = f"{self.salt}\n{purpose}\n{folded(self.identifier)}"
        return hashlib.shake_256(seed.encode(errors="replace")).digest(length)


def folded(identifier: str) -> str:
    """Drop what a student may type in more than one way: capitals, outer spaces, and a leading #."""
    plain = unicodedata.normalize("NFKC", identifier)
    return plain.strip().removeprefix("#").casefold()


def own_numbers(student_id: str, table: str) -> dict[str, Any]:
    """Return a student's own numbers, and print them. The data cell of the class's handout calls this.

    Args:
        student_id: Her ID, or any other identifier that the roster has for her, such as her username or her email.
        table: The sealed numbers of the whole class, as :func:`release` wrote them into the cell.

    Returns:
        The value of each of her numbers, by its name.

    Examples:
        >>> from shiprel import course
        >>> from shiprel.course.sealed_numbers import seal
        >>> table = seal({"0042": {"length": 174.9}, "0043": {"length": 251.0}})
        >>> course.own_numbers("0042", table)
        The numbers of 0042:
          length = 174.9
        {'length': 174.9}
    """
    typed = str(student_id).strip()
    if not typed:
        raise InputError('Type your student ID between the quotes, as in MY_ID = "0042", and run this cell again.')

    numbers = _unseal(typed, table)

    print(f"The numbers of {typed}:")
    for name, value in numbers.items():
        print(f"  {name} = {value!r}")
    return numbers


def seal(numbers_by_identifier: Mapping[str, Mapping[str, Any]]) -> str:
    """Return the table, as one line of text."""
    # The salt follows from the contents. So a mask is never used for two different sets of numbers.
    contents = repr(sorted(numbers_by_identifier.items()))
    salt = hashlib.sha256(contents.encode()).hexdigest()[:16]

    entries = []
    for identifier, numbers in numbers_by_identifier.items():
        envelope = Envelope(salt, identifier)
        entry = envelope.label + envelope.mask(repr(dict(numbers)).encode())
        entries.append(base64.b64encode(entry).decode())

    return SEPARATOR.join([salt, *sorted(entries)])  # sorted, so that the order says nothing of the roster


def _unseal(identifier: str, table: str) -> dict[str, Any]:
    salt, *entries = table.split(SEPARATOR)
    envelope = Envelope(salt, identifier)
    start = base64.b64encode(envelope.label).decode()

    found = [entry for entry in entries if entry.startswith(start)]
    if not found:
        raise InputError(
            f"There are no numbers for {identifier!r}. Type your ID between quotes, with any zeros at its start. "
            "If you joined the class late, ask your instructor for a new copy of this notebook."
        )

    try:
        masked = base64.b64decode(found[0])[LABEL_BYTES:]
        return dict(ast.literal_eval(envelope.mask(masked).decode()))
    except (ValueError, SyntaxError, TypeError):
        raise InputError("The long line of this cell has been changed. Copy it from a fresh handout.") from None


def class_data_cell(table: str, comments: Mapping[str, str]) -> str:
    """Return the text of the cell. ``comments`` has the comment that explains each number, by the number's name."""
    lines = [INSTRUCTION, ID_LINE, "", LEAVE_ALONE, IMPORT_LINE, ""]
    lines.append(f'MY_NUMBERS = own_numbers(MY_ID, "{table}")')

    for name, comment in comments.items():
        lines.append(f'{name} = MY_NUMBERS["{name}"]  {comment}')
    return "\n".join(lines)


def typed_id(source: str) -> str | None:
    """Return the ID that is typed into such a cell, which may be empty, or None if this is no such cell."""
    if not OPENING_LINE.search(source):
        return None

    typed = [match["id"] for match in TYPED_ID.finditer(source)]
    return folded(typed[-1]) if typed else ""


def own_lines(source: str) -> str:
    """Return the lines that a student has added to such a cell."""
    issued_patterns = (TYPED_ID, OPENING_LINE, LOOKUP_LINE)

    added = []
    for line in source.splitlines():
        is_issued = line in (INSTRUCTION, LEAVE_ALONE, IMPORT_LINE)
        if not is_issued and not any(pattern.match(line) for pattern in issued_patterns):
            added.append(line)
    return "\n".join(added).strip("\n")
