"""From a ship file on disk to nested dictionaries, with advice for the usual slips of typing."""

from __future__ import annotations

import re
import tomllib
from pathlib import Path
from typing import Any

from shiprel.errors import InputError
from shiprel.files.unpack import contents, decode

MOST_CHARACTERS = 1_000_000
WORD_PROCESSOR_MARKS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0", b"{\\rtf")  # how .docx, .doc and .rtf files begin

# What a faulty line looks like, and the advice for it. The first that fits is given.
SLIPS = {
    r"[“”„‘’]": 'Use straight quotes, "like these".',
    r'"[^"]*\\': "Write a path with forward slashes, or put it in 'single quotes'.",
    r"=\s*[-+]?[\d.]+,\d": "Write a number with a decimal point, and with no commas.",
    r"=\s*[-+]?(\.\d|\d+\.(\s|$))": "A decimal point needs a digit on both sides, as in 0.8.",
    r"=\s*[-+]?[\d.]+\s*[A-Za-df-z%]": "Write the number alone. Its unit is in the name of the key.",
    r"=\s*−": "Use the keyboard's minus sign, -.",
    r"=\s*(True|False|TRUE|FALSE)": "Write true and false in small letters.",
    r"=\s*[^\W\d]": "Put words in quotes.",
    r"=\s*(#|$)": "Give the key a value, or delete the line.",
    r"^\s*\[\w+\]\s*(#|$)": "A table that is repeated needs double brackets, as in [[condition]].",
    r"^[^=\[]*$": "Write key = value, and start a comment with #.",
}


def read_toml(path: Path) -> dict[str, Any]:
    """Return what a TOML file holds, in any encoding that Notepad writes. Its keys are not yet checked."""
    lines = _read_lines(path)
    text = "\n".join(lines) + "\n"

    try:
        return tomllib.loads(text)
    except (ValueError, RecursionError) as error:
        raise _syntax_error(path, lines, str(error)) from None


def _read_lines(path: Path) -> list[str]:
    if not path.exists():
        renamed = path.with_name(f"{path.name}.txt")
        if renamed.exists():
            raise InputError(f"{path}: there is no such file, but there is {renamed.name}. Notepad adds the .txt.")

    data = contents(path)
    if data.startswith(WORD_PROCESSOR_MARKS) or len(data) > MOST_CHARACTERS:
        raise InputError(f"{path}: this is not a ship file, which is plain text. `shiprel example` prints one.")

    text = decode(path, data, names=True)
    text = text.replace("\N{NO-BREAK SPACE}", " ")
    return re.split(r"\r\n|\r|\n", text)


def _syntax_error(path: Path, lines: list[str], message: str) -> InputError:
    """Turn the parser's message into one that quotes the line and says how to mend it."""
    place = re.search(r" \(at line (\d+), column \d+\)", message)
    if not place:
        return InputError(f"{path}: this is not valid TOML. {message}.")

    number = int(place[1])
    line = lines[number - 1].strip()
    cause = message[: place.start()]
    return InputError(f"{path}, line {number}: {line[:80]!r} is not valid TOML. {_advice(line, cause)}")


def _advice(line: str, cause: str) -> str:
    if "overwrite" in cause and "=" in line:
        return "That key is given twice."

    for pattern, advice in SLIPS.items():
        if re.search(pattern, line):
            return advice
    return f"{cause}."
