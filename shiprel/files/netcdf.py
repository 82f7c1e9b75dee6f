"""A netCDF file as an xarray dataset. It needs xarray: ``pip install shiprel[netcdf]``."""

from __future__ import annotations

import io
from importlib.util import find_spec
from pathlib import Path
from typing import TYPE_CHECKING

from shiprel.errors import InputError

if TYPE_CHECKING:
    from xarray import Dataset

_VERSION_3 = b"CDF\x01", b"CDF\x02"  # the first bytes of each kind of file
_VERSION_4 = b"\x89HDF"
_VERSION_5 = b"CDF\x05"


def is_netcdf(data: bytes) -> bool:
    """Say whether the first bytes are those of a netCDF file."""
    return data.startswith((*_VERSION_3, _VERSION_4, _VERSION_5))


def dataset(path: Path, data: bytes) -> Dataset:
    """Return what the bytes of a netCDF file hold. A period in seconds stays a number."""
    if data.startswith(_VERSION_5):
        raise InputError(f"{path}: this is netCDF's 64-bit data format, CDF-5. Save it as netCDF-4.")

    is_version_4 = data.startswith(_VERSION_4)
    _require(path, ["xarray", "h5netcdf", "h5py"] if is_version_4 else ["xarray"])

    import xarray

    engine = "h5netcdf" if is_version_4 else "scipy"
    try:
        return xarray.load_dataset(io.BytesIO(data), engine=engine, decode_timedelta=False)
    except Exception as error:  # each engine fails in its own ways
        raise InputError(f"{path}: the netCDF file is damaged or cut short ({error}).") from error


def _require(path: Path, packages: list[str]) -> None:
    missing = [package for package in packages if find_spec(package) is None]
    if missing:
        remedy = f"Install shiprel[netcdf], or pip install {' '.join(missing)}."
        raise ImportError(f"{path}: this netCDF file needs {' and '.join(missing)}. {remedy}")
