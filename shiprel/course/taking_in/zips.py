"""Unpacking zip files within limits. No name in a zip file decides where anything is written."""

from __future__ import annotations

import contextlib
import os
import re
import shutil
import stat
import zipfile
import zlib
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import datetime
from pathlib import Path

from shiprel.errors import InputError
from shiprel.files.unpack import MOST_BYTES

MOST_FILES = 20_000  # in a download, with those from the students' own zip files
MOST_BYTES_IN_ALL = 4_000_000_000
MOST_RATIO = 200  # of a zip file's contents to its own size, once they exceed SMALL
SMALL = 100_000_000  # bytes
MOST_DEPTH = 20  # folders
LONGEST_NAME = 200  # bytes

ENCRYPTED = 0x1  # the flags of a member
UTF_8 = 0x800
USUAL_METHODS = (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED)  # the others can swell without limit as they are read
DAMAGE = (zipfile.BadZipFile, zlib.error, EOFError, ValueError, NotImplementedError)
CLUTTER = ("__MACOSX", "__pycache__", "Thumbs.db", "desktop.ini")  # what computers leave in folders


@dataclass(frozen=True)
class Member:
    """One file of a zip file.

    Attributes:
        parts: Its folders there, and its name.
        file: Where it has been unpacked, or None if it was refused.
        fault: Why it was refused, or why its file has been left empty.
    """

    parts: tuple[str, ...]
    file: Path | None
    fault: str = ""


class Unpacker:
    """Unpacks the zip files of one download into a scratch folder. The limits hold for them all together."""

    def __init__(self, folder: Path) -> None:
        self._folder = folder
        self._n_files = 0
        self._n_bytes = 0

    def unpack(self, path: Path, suffix: str = "") -> list[Member]:
        """Unpack the files whose names end in a suffix, or all of them. Clutter is left out."""
        try:
            with zipfile.ZipFile(path) as archive:
                entries = list(_wanted(archive, suffix))
                self._check(path, entries)
                return [self._unpack_one(archive, entry) for entry in entries]
        except InputError:
            raise
        except DAMAGE:
            raise InputError(f"{path}: this is not a zip file, or it is damaged or cut short.") from None
        except OSError as error:
            raise InputError(f"{path}: the zip file cannot be unpacked ({error.strerror}).") from None

    def _check(self, path: Path, entries: list[zipfile.ZipInfo]) -> None:
        """Refuse a zip file before anything is written. No member can yield more than the size that it declares."""
        size = sum(entry.file_size for entry in entries if entry.file_size <= MOST_BYTES)

        if any(entry.flag_bits & ENCRYPTED for entry in entries):
            cause = "is encrypted"
        elif any(entry.compress_type not in USUAL_METHODS for entry in entries):
            cause = "is compressed in an unusual way"
        elif self._n_files + len(entries) > MOST_FILES:
            cause = f"goes beyond the limit of {MOST_FILES:,} files"
        elif self._n_bytes + size > MOST_BYTES_IN_ALL:
            cause = f"goes beyond the limit of {MOST_BYTES_IN_ALL / 1e9:g} GB"
        elif size > max(SMALL, MOST_RATIO * path.stat().st_size):
            cause = f"would swell to more than {MOST_RATIO} times its size"
        else:
            return
        raise InputError(f"{path}: the zip file {cause}. If you trust it, unpack it yourself.")

    def _unpack_one(self, archive: zipfile.ZipFile, entry: zipfile.ZipInfo) -> Member:
        parts = _parts(entry)
        if fault := _refusal(entry):
            return Member(parts, None, fault)

        self._n_files += 1
        file = self._folder / str(self._n_files) / safe_name(parts[-1])
        file.parent.mkdir()

        if entry.file_size > MOST_BYTES:
            file.touch()
            return Member(parts, file, f"{file.name} holds more than {MOST_BYTES / 1e6:g} MB, which is the limit.")

        self._n_bytes += entry.file_size
        with archive.open(entry) as source, file.open("wb") as target:
            shutil.copyfileobj(source, target)

        with contextlib.suppress(ValueError):  # some programs write a date of zeros
            time = datetime(*entry.date_time).timestamp()
            os.utime(file, (time, time))
        return Member(parts, file)


def is_clutter(name: str) -> bool:
    """Tell whether a file or a folder is hidden, or one that a computer has left."""
    return name.startswith(".") or name in CLUTTER


def safe_name(name: str) -> str:
    """Return a name that a file can have on every system. A long one keeps its end."""
    plain = re.sub(r'[\x00-\x1f<>:"/\\|?*]', "_", name)
    short = plain.encode(errors="replace")[-LONGEST_NAME:].decode(errors="ignore").strip(". ")

    is_device = re.fullmatch(r"(con|prn|aux|nul|com\d|lpt\d)(\..*)?", short, re.IGNORECASE)
    return f"_{short}" if is_device or not short else short


def _wanted(archive: zipfile.ZipFile, suffix: str) -> Iterator[zipfile.ZipInfo]:
    for entry in archive.infolist():
        parts = _parts(entry)
        is_file = bool(parts) and not _name(entry).endswith("/")
        is_hidden = any(is_clutter(part) for part in parts if part != "..")
        if is_file and not is_hidden and parts[-1].lower().endswith(suffix):
            yield entry


def _name(entry: zipfile.ZipInfo) -> str:
    """Return a member's name. Without the flag it should be in code page 437, but is often in UTF-8 all the same."""
    name = entry.filename
    if not entry.flag_bits & UTF_8:
        with contextlib.suppress(UnicodeError):
            name = name.encode("cp437").decode("utf-8")
    return name.replace("\\", "/")


def _parts(entry: zipfile.ZipInfo) -> tuple[str, ...]:
    return tuple(part for part in _name(entry).split("/") if part not in ("", "."))


def _refusal(entry: zipfile.ZipInfo) -> str:
    if stat.S_ISLNK(entry.external_attr >> 16):
        return "is a link"
    if re.match(r"/|[A-Za-z]:/", _name(entry)) or ".." in _parts(entry):
        return "points outside the zip file"
    if len(_parts(entry)) - 1 > MOST_DEPTH:
        return f"is more than {MOST_DEPTH} folders deep"
    return ""
