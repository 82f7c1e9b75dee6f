"""Capytaine's netCDF dataset. It holds the motions, or more often the coefficients from which they are solved.

Its axes and headings are those of :class:`RAO`, but the headings are in radians and the time factor is exp(−iωt).
The phases refer to the wave at the origin.
"""

from __future__ import annotations

from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

import numpy as np

from shiprel.arrays import Array
from shiprel.errors import InputError, warn
from shiprel.loads.rao import RAO
from shiprel.loads.rao_files import capytaine_motions
from shiprel.loads.rao_files.choice import Mode, chosen_body, chosen_mode, chosen_speed, symmetry_of, unit_of
from shiprel.loads.rao_files.grid import from_grid
from shiprel.loads.rao_interpolation import Complex
from shiprel.loads.rao_metadata import MOTIONS, ODD, Facts, wave_number

if TYPE_CHECKING:
    from xarray import DataArray, Dataset

_UNITS = {"omega": ("rad/s", "rad s-1"), "wave_direction": ("rad", "radian", "radians"), "forward_speed": ("m/s",)}


def read(path: Path, dataset: Dataset, mode: Mode | None, speed: float | None, body: int | str | None) -> RAO:
    """Return one motion of one body at one speed."""
    _check_coordinates(path, dataset)
    mode = chosen_mode(path, mode, "Capytaine")
    dataset = _one_case(path, dataset, speed)
    dataset = _by_frequency(path, dataset)

    bodies = _bodies(dataset)
    name = chosen_body(path, body, list(bodies))
    dof = _degree_of_freedom(path, bodies[name], mode)

    motion = capytaine_motions.motions(path, dataset).sel(radiating_dof=dof)
    omega, heading_deg, X = _grid(path, motion)

    speed = float(dataset.get("forward_speed", 0))
    facts = _facts(dataset, mode, name)
    H = _with_our_time_factor(X, omega, heading_deg, speed, facts.depth or np.inf)

    symmetry = symmetry_of(mode, len(bodies))
    return from_grid(path, omega, heading_deg, H, facts, speed=speed, symmetry=symmetry, unit=unit_of(mode))


def _check_coordinates(path: Path, dataset: Dataset) -> None:
    """Refuse a dataset that is not Capytaine's, or that is no longer in its units."""
    if "omega" not in dataset.variables or "radiating_dof" not in dataset.variables:
        held = ", ".join(map(str, dataset.data_vars)) or "nothing"
        cause = "it lacks omega or radiating_dof, so it is not Capytaine's solution of both radiation and diffraction"
        raise InputError(f"{path}: {cause}. It holds {held}.")
    if "wave_direction" not in dataset.variables:
        raise InputError(f"{path}: it has no wave_direction. Solve the diffraction problems too.")

    for name, spellings in _UNITS.items():
        unit = dataset[name].attrs.get("units") if name in dataset.variables else None
        if unit and unit not in spellings:
            raise InputError(f"{path}: its {name} is in {unit}, but it must be in {spellings[0]}.")

    largest = float(abs(dataset["wave_direction"]).max())
    if largest > 2 * np.pi + 0.01:
        raise InputError(f"{path}: wave_direction reaches {largest:g}, but Capytaine takes it in radians.")


def _one_case(path: Path, dataset: Dataset, speed: float | None) -> Dataset:
    """Keep one speed, and refuse several depths, densities or gravities."""
    speeds = np.ravel(dataset.get("forward_speed", 0)).tolist()
    place = chosen_speed(path, speed, speeds)
    if "forward_speed" in dataset.dims:
        dataset = dataset.isel(forward_speed=place)

    for name in ("water_depth", "rho", "g"):
        if dataset.sizes.get(name, 1) > 1:
            raise InputError(f"{path}: it holds several values of {name}. Save one, with dataset.sel({name}=...).")
        if name in dataset.dims:
            dataset = dataset.squeeze(name)

    gravity = float(dataset.get("g", 9.81))
    if not 9.7 < gravity < 10.1:
        raise InputError(f"{path}: g is {gravity:g}, but the file must be in metres and seconds.")
    return dataset


def _by_frequency(path: Path, dataset: Dataset) -> Dataset:
    """Index by rising ω, also if the problems were set by period or wavelength. Leave out the limits 0 and ∞."""
    if dataset["omega"].ndim != 1:
        raise InputError(f"{path}: it must have one list of frequencies, with at least two in it.")

    (along,) = dataset["omega"].dims
    dataset = dataset.swap_dims({along: "omega"}).sortby("omega")

    omega = dataset["omega"].to_numpy()
    return dataset.isel(omega=np.isfinite(omega) & (omega > 0))


def _bodies(dataset: Dataset) -> dict[str, dict[str, str]]:
    """Return the label of each motion of each body. Among several bodies, a label is such as ``barge__Heave``."""
    bodies: dict[str, dict[str, str]] = {}
    for label in np.ravel(dataset["radiating_dof"]):
        body, _, motion = str(label).rpartition("__")
        bodies.setdefault(body, {})[motion.lower()] = str(label)
    return bodies


def _degree_of_freedom(path: Path, labels: dict[str, str], mode: Mode) -> str:
    """Return the label of a motion, and warn if she was held in others that are coupled with it."""
    if mode not in labels:
        raise InputError(f"{path}: there is no {mode} in it, but only {', '.join(labels.values())}.")

    coupled = [motion for motion in MOTIONS if (motion in ODD) == (mode in ODD)]
    held = [motion for motion in coupled if motion not in labels]
    if held:
        warn(f"{path}: it has no {' or '.join(held)}, so her {mode} may differ from that of a free ship.")
    return labels[mode]


def _grid(path: Path, motion: DataArray) -> tuple[Array, Array, Complex]:
    """Return the frequencies that were solved, each direction once in degrees, and the values by heading."""
    if "wave_direction" not in motion.dims:
        motion = motion.expand_dims("wave_direction")

    others = [name for name in motion.dims if name not in ("wave_direction", "omega")]
    for name in others:
        if motion.sizes[name] > 1:
            raise InputError(f"{path}: it holds several values of {name}. Save one, with dataset.sel({name}=...).")
    motion = motion.squeeze(others).transpose("wave_direction", "omega")

    degrees = np.degrees(motion["wave_direction"].to_numpy()).round(4)
    heading_deg, rows = np.unique(degrees % 360, return_index=True)
    X = motion.to_numpy()[rows]
    omega = motion["omega"].to_numpy()

    solved = np.isfinite(X).all(axis=0)
    if solved.sum() < 2:
        raise InputError(f"{path}: fewer than two frequencies have values at every heading. The others hold NaN.")
    if not solved.all():
        listed = ", ".join(f"{each:.3g}" for each in omega[~solved])
        warn(f"{path}: Capytaine left no solution at {listed} rad/s, so those frequencies are left out.")
    return omega[solved], heading_deg, X[:, solved]


def _with_our_time_factor(X: Complex, omega: Array, heading_deg: Array, speed: float, depth: float) -> Complex:
    """Turn exp(−i|ω_e|t) into exp(+iω_e t). Where she overtakes the waves ω_e is negative, and those are the same."""
    k = wave_number(omega, depth)
    omega_e = omega - speed * np.outer(np.cos(np.radians(heading_deg)), k)
    return np.where(omega_e < 0, X, X.conj())


def _facts(dataset: Dataset, mode: Mode, body: str) -> Facts:
    """Return the depth, and the point about which she rotates if the file has it."""
    depth = float(dataset["water_depth"]) if "water_depth" in dataset.variables else None
    facts = Facts(mode, depth=depth, wave_origin=(0.0, 0.0))
    if "rotation_center" not in dataset.variables:
        return facts

    centre = dataset["rotation_center"]
    if "body" in centre.dims and body in centre["body"].to_numpy():
        centre = centre.sel(body=body)
    if centre.size != 3 or centre.isnull().any():
        return facts

    x, y, z = np.ravel(centre).tolist()
    return replace(facts, motion_point=(x, y, z))
