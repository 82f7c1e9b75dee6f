"""The files of a download, whether it is a zip file or a folder."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from pathlib import Path

from shiprel.course.systems.forms import Label
from shiprel.course.systems.registry import read_label
from shiprel.course.taking_in.zips import Member, Unpacker, is_clutter
from shiprel.errors import InputError

INDEX_PAGE = "index.html"  # Brightspace's list of what is in the download


@dataclass(frozen=True)
class Arrival:
    """One file that has come in.

    Attributes:
        parts: Its folders within the download, and its name.
        file: Where it can be read.
        label: What a learning system has written into one of those parts.
        depth: Which part that is.
        fault: Why it could not be unpacked.
        settled_for: The ID of the student whose the instructor says that it is.
    """

    parts: tuple[str, ...]
    file: Path
    label: Label | None = None
    depth: int = 0
    fault: str = ""
    settled_for: str = ""

    @property
    def shown(self) -> str:
        """Its path within the download, in quotes."""
        return repr("/".join(self.parts))


def arrive(parts: tuple[str, ...], file: Path, fault: str = "") -> Arrival:
    """Read a file's label. The outermost counts, since the student chooses the names within it."""
    for depth, part in enumerate(parts):
        label = read_label(part)
        is_folder = depth < len(parts) - 1

        # A folder whose label holds a file's name is a student's zip file. Otherwise it only looks like a label.
        if label and not (is_folder and label.original and not _is_zip(part)):
            return Arrival(parts, file, label, depth, fault)
    return Arrival(parts, file, fault=fault)


def gather(download: Path, scratch: Path) -> tuple[list[Arrival], list[str]]:
    """Return the files of a download, and a line on each that was passed over. Zip files are unpacked in scratch."""
    if not download.exists():
        raise InputError(f"{download}: there is no such zip file or folder.")

    unpacker = Unpacker(scratch)
    members = list(walk(download)) if download.is_dir() else unpacker.unpack(download)

    arrivals = []
    remarks = []
    for member in members:
        if member.file is None:
            remarks.append(f"{'/'.join(member.parts)!r} {member.fault}, so it was not marked.")
        elif not _is_index_page(member.parts):
            arrivals += _opened(arrive(member.parts, member.file, member.fault), unpacker)
    return arrivals, remarks


def walk(folder: Path, above: tuple[str, ...] = ()) -> Iterator[Member]:
    """Yield the files and the links at any depth. A link is never followed."""
    for path in sorted(folder.iterdir()):
        parts = (*above, path.name)
        if is_clutter(path.name):
            continue

        if path.is_symlink():
            yield Member(parts, None, "is a link")
        elif path.is_file():
            yield Member(parts, path)
        elif path.is_dir():
            yield from walk(path, parts)


def _is_index_page(parts: tuple[str, ...]) -> bool:
    return parts[-1] == INDEX_PAGE and not any(map(read_label, parts))


def _is_zip(name: str) -> bool:
    return name.lower().endswith(".zip")


def _opened(arrival: Arrival, unpacker: Unpacker) -> list[Arrival]:
    """Put the notebooks of a student's own zip file in its place. A zip file within that stays shut."""
    if arrival.fault or not _is_zip(arrival.parts[-1]):
        return [arrival]

    try:
        members = unpacker.unpack(arrival.file, ".ipynb")
    except InputError as error:
        return [replace(arrival, fault=str(error).replace(str(arrival.file), arrival.file.name))]

    notebooks = [
        replace(arrival, parts=arrival.parts + member.parts, file=member.file, fault=member.fault)
        for member in members
        if member.file
    ]

    # With no label of its own, it may be a whole download.
    is_one_plain_notebook = len(notebooks) == 1 and not any(map(read_label, notebooks[0].parts))
    if is_one_plain_notebook or (notebooks and arrival.label):
        return notebooks
    return [arrival]
