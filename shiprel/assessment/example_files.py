"""The example ship files, as text or written into a folder with the files that they name."""

from __future__ import annotations

from importlib.resources import files
from pathlib import Path
from typing import Literal, TypeAlias, get_args, overload

from shiprel.arrays import one_of
from shiprel.errors import InputError
from shiprel.files.unpack import FilePath, as_path
from shiprel.files.writing import write_text

Example: TypeAlias = Literal["tanker", "container-ship", "frigate"]

SHIP_FILE = "ship.toml"
TANKER_DRAWINGS = ("offsets.csv", "full_load.csv", "ballast.csv")


@overload
def example(kind: Example = "tanker", *, folder: None = None) -> str: ...
@overload
def example(kind: Example = "tanker", *, folder: FilePath) -> Path: ...
def example(kind: Example = "tanker", *, folder: FilePath | None = None) -> str | Path:
    """Return the text of a ship file, to start your own from. All three ships are illustrative. See chapter 21.

    Args:
        kind: ``"tanker"``, whose file explains every key; ``"container-ship"``; or ``"frigate"``, whose section is
            given panel by panel.
        folder: Where to write it instead, as ``ship.toml``. The tanker then comes with her offsets and her weights.
            The folder is made if need be. A file there that differs from the example's is never replaced.

    Returns:
        The TOML text, which names no other file. Save it, or read it with ``tomllib.loads``, and give that to
        :func:`assess`. With a folder it is the path of the ship file, which :func:`assess` takes too.

    Examples:
        >>> import tomllib
        >>> ship = tomllib.loads(example("frigate"))
        >>> ship["hull"]["length_m"]
        110

        >>> import os, tempfile
        >>> with tempfile.TemporaryDirectory() as folder:
        ...     ship_file = example("tanker", folder=folder)
        ...     print(*sorted(os.listdir(folder)))
        ballast.csv full_load.csv offsets.csv ship.toml
    """
    one_of("kind", kind, get_args(Example))

    if folder is None:
        return _packaged(f"assessment/examples/{kind}.toml")

    folder = as_path(folder)
    _write(_set_of_files(kind), folder)
    return folder / SHIP_FILE


def _packaged(path: str) -> str:
    return files("shiprel").joinpath(path).read_text(encoding="utf-8")


def _set_of_files(kind: Example) -> dict[str, str]:
    """Return the text of each file by its name."""
    if kind != "tanker":
        return {SHIP_FILE: example(kind)}

    drawings = {name: _packaged(f"cases/data/tanker_drawings/{name}") for name in TANKER_DRAWINGS}
    return drawings | {SHIP_FILE: _packaged("assessment/examples/tanker-with-drawings.toml")}


def _write(texts: dict[str, str], folder: Path) -> None:
    """Write the files, or none of them if one would replace something else."""
    try:
        for name, text in texts.items():
            path = folder / name
            if path.exists() and path.read_bytes() != text.encode():
                raise InputError(f"{path} is there already, and is not the example's. Choose another folder.")

        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(f"{error.filename}: the example cannot be written there ({error.strerror}).") from None

    for name, text in texts.items():
        write_text(folder / name, text)
