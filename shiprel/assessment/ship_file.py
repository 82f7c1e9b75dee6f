"""From a ship file on disk to nested dictionaries, with advice for the usual slips of typing."""

from __future__ import annotations

import re
import tomllib
from pathlib import Path
from typing import Any

from shiprel.errors import InputError
from shiprel.files.unpack import contents, decode

MOST_CHARACTERS = 1_000_000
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


def read_ship_file(path: Path) -> dict[str, Any]:
    """Return what a TOML file holds, in any encoding that Notepad writes. Its keys are not yet checked."""
    if not path.exists() and (renamed := path.with_name(f"{path.name}.txt")).exists():
        raise InputError(f"{path}: there is no such file, but there is {renamed.name}. Notepad adds the .txt.")
    data = contents(path)
    if data.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0", b"{\\rtf")) or len(data) > MOST_CHARACTERS:
        raise InputError(f"{path}: this is not a ship file, which is plain text. `shiprel example` prints one.")
    text = decode(path, data, names=True)
    lines = re.split(r"\r\n|\r|\n", text.replace("\N{NO-BREAK SPACE}", " "))
    try:
        return tomllib.loads("\n".join([*lines, ""]))
    except (ValueError, RecursionError) as error:
        place = re.search(r" \(at line (\d+), column \d+\)", str(error))
        if not place:
            raise InputError(f"{path}: this is not valid TOML. {error}.") from None
        line, cause = lines[int(place[1]) - 1].strip(), str(error)[: place.start()]
        advice = next((advice for pattern, advice in SLIPS.items() if re.search(pattern, line)), f"{cause}.")
        advice = "That key is given twice." if "overwrite" in cause and "=" in line else advice
        raise InputError(f"{path}, line {place[1]}: {line[:80]!r} is not valid TOML. {advice}") from None
