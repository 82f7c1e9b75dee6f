"""Choosing one motion, of one body at one speed, from a file that holds several."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path
from typing import Literal, TypeAlias

import numpy as np

from shiprel.arrays import finite, one_of, single
from shiprel.errors import InputError
from shiprel.loads.rao import Symmetry
from shiprel.loads.rao_metadata import MOTIONS, ODD

Mode: TypeAlias = Literal["surge", "sway", "heave", "roll", "pitch", "yaw"]
ROTATIONS = "roll", "pitch", "yaw"

_SAME_SPEED = 0.05  # m/s, so that 5.1 finds 10 knots


def chosen_mode(path: Path, mode: Mode | None, program: str) -> Mode:
    """Refuse a mode that is missing, or that is none of the six."""
    if mode is None:
        listed = ", ".join(map(repr, MOTIONS))
        raise InputError(f"{path}: a file from {program} holds several motions. Give mode= one of {listed}.")

    one_of("mode", mode, MOTIONS)
    return mode


def chosen_speed(path: Path, speed: float | None, speeds: Sequence[float]) -> int:
    """Return the place among a file's speeds of the one that is wanted. An only speed need not be named."""
    listed = ", ".join(f"{each:.4g}" for each in speeds)
    if speed is None:
        if len(speeds) > 1:
            raise InputError(f"{path}: it holds the speeds {listed} m/s. Give one of them as speed=.")
        return 0

    speed = single("speed", finite("speed", speed))
    misses = np.abs(np.subtract(speeds, speed))
    if misses.min() > _SAME_SPEED:
        raise InputError(f"{path}: speed is {speed:g} m/s, but the file holds only {listed} m/s.")
    return int(misses.argmin())


def chosen_body(path: Path, body: int | str | None, bodies: Sequence[str]) -> str:
    """Return the name or the number of the body that is wanted. An only body need not be named."""
    if body is None and len(bodies) == 1:
        return bodies[0]
    if body is not None and str(body) in bodies:
        return str(body)

    if bodies == [""]:
        raise InputError(f"{path}: it holds only one body. Leave out body=.")
    raise InputError(f"{path}: its bodies are {', '.join(bodies)}. Give one of them as body=.")


def unit_of(mode: Mode) -> str:
    """Return the unit of a motion's RAO."""
    return "rad/m" if mode in ROTATIONS else "m/m"


def symmetry_of(mode: Mode, n_bodies: int = 1) -> Symmetry:
    """Return how a motion is mirrored. A body with a neighbour may be sheltered on one side, so it is not."""
    if n_bodies > 1:
        return "none"
    return "odd" if mode in ODD else "even"
