"""The motions in a Capytaine dataset: those that were saved with it, or else those that its coefficients give."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING

import numpy as np

from shiprel.errors import InputError
from shiprel.loads.rao_interpolation import Complex

if TYPE_CHECKING:
    from xarray import DataArray, Dataset

_SAVED_AS = "rao", "raos", "__xarray_dataarray_variable__"  # the last is xarray's name for an array saved by itself
_MATRIX = ["influenced_dof", "radiating_dof"]

_REMEDIES = {
    "inertia_matrix": "Give the body a center_of_mass, or add body.compute_rigid_body_inertia() under that name.",
    "hydrostatic_stiffness": "Give the body a center_of_mass, or add body.compute_hydrostatic_stiffness() likewise.",
    "added_mass": "Solve the radiation problems too.",
    "radiation_damping": "Solve the radiation problems too.",
    "excitation_force": "Solve the diffraction problems too.",
}


def motions(path: Path, dataset: Dataset) -> DataArray:
    """Return the complex motions along ``radiating_dof``, with Capytaine's time factor."""
    if "radiating_dof" not in dataset.dims:
        dataset = dataset.expand_dims("radiating_dof")

    for name in dataset.data_vars:
        if str(name).lower() in _SAVED_AS and "radiating_dof" in dataset[name].dims:
            return _complex(path, dataset[name])

    dataset = _with_excitation(dataset)
    _check_coefficients(path, dataset)
    return _solved(path, dataset)


def _complex(path: Path, array: DataArray) -> DataArray:
    """Join the real and imaginary parts, which netCDF keeps along an axis of their own."""
    if array.dtype.kind == "c":
        return array
    if "complex" not in array.dims or set(array["complex"].to_numpy()) != {"re", "im"}:
        remedy = "Save the complex values, with capytaine.export_dataset."
        raise InputError(f"{path}: {array.name} has no real and imaginary parts. {remedy}")

    return array.sel(complex="re", drop=True) + 1j * array.sel(complex="im", drop=True)


def _with_excitation(dataset: Dataset) -> Dataset:
    """Add the exciting force, if the file has only its two parts."""
    has_parts = "Froude_Krylov_force" in dataset and "diffraction_force" in dataset
    if "excitation_force" in dataset or not has_parts:
        return dataset
    return dataset.assign(excitation_force=dataset["Froude_Krylov_force"] + dataset["diffraction_force"])


def _check_coefficients(path: Path, dataset: Dataset) -> None:
    """Name whatever the equation of motion needs and the file lacks."""
    missing = [name for name in _REMEDIES if name not in dataset or dataset[name].isnull().all()]
    if missing:
        remedies = " ".join(dict.fromkeys(_REMEDIES[name] for name in missing))
        raise InputError(f"{path}: it has no RAO, and none can be solved without {', '.join(missing)}. {remedies}")

    loaded = np.ravel(dataset["influenced_dof"])
    unloaded = [str(dof) for dof in dataset["radiating_dof"].to_numpy() if dof not in loaded]
    if unloaded:
        raise InputError(f"{path}: it has no forces in {', '.join(unloaded)}, so the motions cannot be solved.")


def _solved(path: Path, dataset: Dataset) -> DataArray:
    """Solve the equation of motion in the degrees of freedom that radiate. She is held in any others."""
    import xarray

    dataset = dataset.sel(influenced_dof=dataset["radiating_dof"].to_numpy())
    omega_e = dataset.get("encounter_omega", dataset["omega"])

    mass = dataset["inertia_matrix"] + dataset["added_mass"]
    damping = dataset["radiation_damping"]
    stiffness = dataset["hydrostatic_stiffness"]
    force = _complex(path, dataset["excitation_force"])

    impedance = -(omega_e**2) * mass - 1j * omega_e * damping + stiffness
    return xarray.apply_ufunc(
        _solution,
        impedance,
        force,
        input_core_dims=[_MATRIX, ["influenced_dof"]],
        output_core_dims=[["radiating_dof"]],
        vectorize=True,
        output_dtypes=[complex],
    )


def _solution(impedance: Complex, force: Complex) -> Complex:
    """Return the motions in one wave, which are NaN if there is no solution."""
    unsolved = np.full_like(force, np.nan)
    if not (np.isfinite(impedance).all() and np.isfinite(force).all()):
        return unsolved

    try:
        return np.asarray(np.linalg.solve(impedance, force))
    except np.linalg.LinAlgError:
        return unsolved
