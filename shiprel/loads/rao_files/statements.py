"""What an RAO table says about itself, in the lines around it or in a column that holds one value throughout."""

from __future__ import annotations

import math
import re
from typing import Any

from shiprel.files.table import Row, Table, is_number
from shiprel.files.writing import unguarded
from shiprel.loads.rao import FORMAT_VERSION
from shiprel.loads.rao_files import conventions
from shiprel.loads.rao_files.wording import is_unit, response_in, response_in_title, words_in
from shiprel.loads.rao_metadata import ODD, Facts, same_unit
from shiprel.sea.constants import FOOT, KNOT

_NUMBER = re.compile(r"(?<![a-z\d])[-−+]?(\d[\d.,]*(?<![.,])|[.,]\d+)(e[+-]?\d+)?", re.IGNORECASE)

# The words of a line about a speed: any speed, one that is not hers, and hers with its unit.
_SPEED = re.compile(r"\b(speed|froude|fn|knots?|kn(?! m\b)|kts?)\b|^(u|v|vs)\b|^(ship |forward )?velocity\b")
_OTHER_SPEED = re.compile(r"(wind|current|wave|phase|group) (speed|velocity)")
_SPEED_IN = re.compile(r"(?:(?:\w+ )?(?:speed|velocity|u|v|vs)(?: u| v)?(?: is| of| in)? )?(m s|km h|kn|kts?|knots?)")
_SPEED_UNITS = {"m s": 1, "km h": 1 / 3.6}  # the others are knots

# The words of the other settings, once their numbers are taken out.
_RESPONSE = re.compile(r"(response|quantity|component|mode|motion|dof)( name| type)?")
_UNIT = re.compile(r"(amplitude |rao )?units?")
_DEPTH = re.compile(r"(water ?depth|depth of water)( is| in)?( m| ft| metres| meters| feet)?( inf\w*| deep)?")
_CUT = re.compile(r"(cut|section)( at)?( x)? m")
_ORIGIN = re.compile(r"(wave origin|motion point) ([xyz]) m")

# Phrases in a title or a note, such as "moment in kN m/m" and "in 30 m of water".
_UNIT_IN_PROSE = re.compile(r"(?i)(?:\bin |[(\[])(?=([^,;()\[\]]+?/m)\b)")
_OF_THE_VALUES = re.compile(r"(?i)^\W*$|amplitude|rao|response|values|moment|force|motion|pressure|stress|[vh]w?bm")
_DEPTH_IN_PROSE = re.compile(r"(?i)(\d+(?:\.\d+)?) ?m (?:of water|water depth)|water depth\D{1,5}([\d.]+) ?m\b")


class Statements:
    """Collects what is said, and refuses a second statement that contradicts a first.

    Attributes:
        table: The table that is being read.
        said: The value of each fact, by its name.
        rows: The row that first stated each.
    """

    def __init__(self, table: Table) -> None:
        self.table = table
        self.said: dict[str, Any] = {}
        self.rows: dict[str, Row] = {}

    def state(self, row: Row, name: str, value: Any) -> None:
        """Record one fact."""
        earlier = self.said.setdefault(name, value)
        line = self.rows.setdefault(name, row).line
        if not _agree(earlier, value):
            cause = f"the {name} is {value!r} here, but {earlier!r} on line {line}"
            raise self.table.error(row, f"{cause}. Keep one response at one speed in a file.")

    def read_column(self, heading: str, cells: list[tuple[Row, str]]) -> None:
        """Read a column that is none of those of the RAO itself. Each of its values counts as a line of settings."""
        first_rows = {text: row for row, text in reversed(cells) if text}
        words = words_in(heading)

        could_be_a_response = re.search(r"velocity|\bkn\b|^[uv]\b", words) and "speed" not in words
        if could_be_a_response and len(first_rows) > 1:  # and it varies as one does
            return

        if re.fullmatch(r"depth( m| ft)?", words):
            heading = f"water {heading}"
        elif _OTHER_SPEED.match(words) or not _is_setting(words):
            return

        for text, row in sorted(first_rows.items(), key=lambda pair: pair[1].line):
            self.read_line(Row(row.line, [heading, text]))

    def read_line(self, row: Row) -> None:
        """Read a line of settings, a title or a note."""
        key, value = _key_and_value(row)
        if key == "shiprel rao":
            self._check_version(row)
        elif key.startswith("symmetry"):
            self.state(row, "symmetry", words_in(row.text).removeprefix("symmetry "))
        elif _UNIT.fullmatch(key):
            self._read_unit(row, value)
        elif _RESPONSE.fullmatch(key) and value and not re.search(r"(cos|sin|exp) ?\(", value):
            self._read_response(row, key, value)
        elif not self._read_measure(row):
            self._read_prose(row)

    def _check_version(self, row: Row) -> None:
        if self.table.number(row, 1, "the version") > FORMAT_VERSION:
            raise self.table.error(row, f"the file has format version {row.cell(1)}. Upgrade shiprel to read it.")

    def _read_unit(self, row: Row, value: str) -> None:
        if is_unit(value):
            self.state(row, "unit", value)
        elif len(row.cells) > 1 and ":" not in row.cells[0]:  # any label, as RAO.to_csv writes it; but not "Units: SI"
            self.said["label of the unit"] = unguarded(value)

    def _read_response(self, row: Row, key: str, value: str) -> None:
        known = response_in(words_in(value))
        if known and not value.startswith("rate of"):
            self.state(row, "response", known)
        elif key in ("response", "quantity") and not is_number(value):
            self.said["label of the response"] = unguarded(value)
        elif key in ("component", "mode", "dof") and value in set("123456"):  # programs number them differently
            self.state(row, "label of the response", f"{key} {value}")

    def _read_measure(self, row: Row) -> bool:
        """Read a speed, a depth or a position, and say whether the line was one."""
        numbers = [match[0] for match in _NUMBER.finditer(row.text)]
        words = words_in(_NUMBER.sub(" ", row.text))
        origin = _ORIGIN.fullmatch(words)

        if _SPEED.search(words) and re.search(r"\d", row.text):
            self.state(row, "speed", self._speed(row, words, numbers))
        elif _gives_a_depth(words, numbers):
            self.state(row, "depth", self._depth(row, words, numbers))
        elif _CUT.fullmatch(words) and len(numbers) == 1:
            cut = self.table.value(row, numbers[0], "the cut")
            self.state(row, "cut", cut)
        elif origin and len(numbers) == 1:
            coordinate = self.table.value(row, numbers[0], f"the {origin[1]}")
            self.state(row, f"{origin[1]}'s {origin[2]}", coordinate)
        else:
            return False
        return True

    def _depth(self, row: Row, words: str, numbers: list[str]) -> float:
        """Return the depth that a line gives, in metres."""
        if not numbers:
            return math.inf

        depth = water_depth(self.table, row, numbers[0])
        in_feet = re.search(r"\b(ft|feet)\b", words)
        return depth * FOOT if in_feet else depth

    def _speed(self, row: Row, words: str, numbers: list[str]) -> float:
        """Return the speed that a line gives, in m/s. Refuse one that leaves any doubt."""
        if len(numbers) == 1 and not _OTHER_SPEED.match(words):
            value = self.table.value(row, numbers[0], "the speed")
            if unit := _SPEED_IN.fullmatch(words):
                return value * _SPEED_UNITS.get(unit[1], KNOT)
            if value == 0 and len(words.split()) < 3:  # at rest, in any unit
                return 0.0
        raise self.table.error(row, "write the speed in two cells with its unit, as in: speed_m_s, 7.7 or speed_kn, 15")

    def _read_prose(self, row: Row) -> None:
        """Read a title or a note, for its conventions and for a response, a unit or a depth that it mentions."""
        for name, value in conventions.stated(self.table, row):
            self.state(row, name, value)

        text = row.text[:1000]
        in_titles = self.said.setdefault("responses in titles", set())
        in_titles.add(response_in_title(words_in(text)))

        for match in _UNIT_IN_PROSE.finditer(text):
            unit = match[1]
            words_before = text[: match.end()]
            if is_unit(unit) and _OF_THE_VALUES.search(words_before):
                self.said.setdefault("unit in a title", unit)

        if depth := _DEPTH_IN_PROSE.search(text):
            self.state(row, "depth", water_depth(self.table, row, depth[1] or depth[2]))

    def facts(self) -> Facts:
        """Return what is known of the response, its cut, the depth and the point to which the phases refer."""
        in_titles = self.said.get("responses in titles", set()) - {""}
        in_title = min(in_titles) if len(in_titles) == 1 else ""
        response = self.said.get("response") or self.said.get("label of the response") or in_title

        origin = None
        if "wave origin's x" in self.said:
            origin = self.said["wave origin's x"], self.said.get("wave origin's y", 0.0)

        x, y, z = (self.said.get(f"motion point's {axis}", 0.0) for axis in "xyz")
        point = (x, y, z) if "motion point's x" in self.said else None
        return Facts(response, self.said.get("cut"), self.said.get("depth"), origin, point)

    def settings(self) -> dict[str, Any]:
        """Return the speed, the symmetry and the unit, as :class:`RAO` takes them."""
        usual_symmetry = "odd" if self.facts().response in ODD else "even"
        symmetry = self.said.get("symmetry", usual_symmetry)
        unit = self.said.get("unit") or self.said.get("label of the unit") or self.said.get("unit in a title", "")
        return {"speed": self.said.get("speed", 0), "symmetry": symmetry, "unit": unit}


def water_depth(table: Table, row: Row, text: str) -> float:
    """Return a depth. Programs write deep water as Inf, as 0 or as −1."""
    if text.lower().startswith("inf"):
        return math.inf

    depth = table.value(row, text, "the water depth")
    return depth if depth > 0 else math.inf


def _gives_a_depth(words: str, numbers: list[str]) -> bool:
    """Say whether a line gives the depth, by one number or by saying that the water is deep."""
    if not _DEPTH.fullmatch(words):
        return False
    if numbers:
        return len(numbers) == 1
    return "inf" in words or "deep" in words


def _agree(first: Any, second: Any) -> bool:
    """Say whether two statements of one fact are the same, but for spelling or rounding."""
    if isinstance(first, str):
        return same_unit(first, second)
    return math.isclose(first, second, rel_tol=0.005)  # as when a speed is given both in knots and in m/s


def _is_setting(words: str) -> bool:
    """Say whether the heading of a column names a setting."""
    keys = _UNIT, _RESPONSE, _DEPTH, _CUT, _ORIGIN, _SPEED_IN
    if any(key.fullmatch(words) for key in keys):
        return True
    return bool(re.search(r"speed|froude|^(fn|u|v|vs)$|^symmetry|convention|phase sign", words))


def _key_and_value(row: Row) -> tuple[str, str]:
    """Split a line after its first cell, or at a colon or an equals sign within that cell."""
    cells = row.cells
    if cells[0] == "#" and len(cells) > 1:
        cells = cells[1:]

    key, *rest_of_cell = re.split(r" ?[:=] ?", cells[0], maxsplit=1)
    value = " ".join(rest_of_cell + cells[1:])
    return words_in(key), value.strip(" :")
