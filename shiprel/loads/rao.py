"""The response amplitude operator: what a ship does in a regular wave of unit amplitude (chapter 3; SSC-351 §2.2)."""

from __future__ import annotations

from dataclasses import dataclass, fields, replace
from typing import Any, Literal, TypeAlias, get_args

import numpy as np
from numpy.typing import ArrayLike

from shiprel.arrays import Array, at_least, axis, finite, instance, matching, one_of, read_only, require, single
from shiprel.errors import InputError
from shiprel.files.unpack import FilePath
from shiprel.files.writing import write_table
from shiprel.labels import by_label
from shiprel.loads.encounter import encounter_frequency
from shiprel.loads.rao_interpolation import Complex, RaoTable
from shiprel.loads.rao_metadata import Facts, of_sum, phase_shift, same_unit
from shiprel.reliability.results import Summary
from shiprel.sea.labelled import in_axis_order

Symmetry: TypeAlias = Literal["even", "odd", "none"]

FORMAT_VERSION = 1
FASTEST = 40  # m/s


@dataclass(frozen=True, repr=False, eq=False, init=False)
class RAO(Summary):
    r"""One response of a ship at one speed, for each metre of wave amplitude, by heading and wave frequency.

    In a wave :math:`\cos\omega_e t` the response is :math:`|H| \cos(\omega_e t + \arg H)`, so a positive phase is a
    lead. That is eq. 3.1 in chapter 3. The heading is the direction in which the waves travel, anticlockwise from the
    bow: 0° is a following sea, 90° comes from starboard, and 180° is a head sea. Call it with frequencies and headings
    to interpolate.

    RAOs at one speed add and subtract with their phases, and multiply or divide by a number, so a weighted sum is
    written as it reads: ``vertical + 0.75 * horizontal`` (eqs. 6.1 and 20.1; SSC-351 eq. 2.79). It covers the
    frequencies that both do.
    If their files name different points to which the phases refer, those of the sum refer to the first's.

    Args:
        omega: Rising wave frequencies (not encounter frequencies), in rad/s.
        heading_deg: The headings, in degrees and in any order.
        values: H, complex, in the response's unit for each metre, with a row for each heading. A DataFrame or a Series
            is matched by its labels.
        speed: The ship's speed, in m/s.
        symmetry: How to mirror headings that are all on one side: ``"even"`` for surge, heave, pitch and vertical
            bending, ``"odd"`` for sway, roll, yaw, torsion and horizontal bending, and ``"none"`` for a point off the
            centreline.
        unit: A label, such as ``"N m/m"``.
        phase_known: False if only amplitudes are known. They serve for statistics, but not for a record in time.

    Examples:
        >>> roll = RAO([0.5, 1], [0, 90, 180], [[0, 0], [1 + 1j, 1 + 1j], [0, 0]], symmetry="odd")
        >>> print(f"{roll(0.7, 270):.2f}")
        -1.00-1.00j
    """

    omega: Array
    heading_deg: Array
    values: Complex
    speed: float
    symmetry: Symmetry
    unit: str
    phase_known: bool

    # What the file that it came from says of it. Scaling, adding and to_csv keep that.
    facts = Facts()

    __array_ufunc__ = None  # so that a NumPy number leaves its product with an RAO to the RAO

    def __init__(
        self,
        omega: ArrayLike,
        heading_deg: ArrayLike,
        values: ArrayLike,
        *,
        speed: float = 0,
        symmetry: Symmetry = "even",
        unit: str = "",
        phase_known: bool = True,
    ) -> None:
        one_of("symmetry", symmetry, get_args(Symmetry))
        values = in_axis_order("values", values, heading_deg=heading_deg, omega=omega)
        omega = axis("omega", at_least("omega", omega, 0), 2)
        headings = finite("heading_deg", heading_deg).ravel()
        speed = single("speed", at_least("speed", speed, 0))
        require(speed <= FASTEST, "speed", speed, "it must be in m/s")

        table = _complex_table(values, (headings.size, omega.size))
        headings, table = _each_direction_once(headings, table)
        unit = " ".join(str(unit).split())

        vars(self).update(omega=omega, heading_deg=read_only(headings), values=read_only(table))
        vars(self).update(speed=speed, symmetry=symmetry, unit=unit, phase_known=bool(phase_known))

    def __setstate__(self, state: dict[str, Any]) -> None:
        arrays = {name: read_only(state[name]) for name in ("omega", "heading_deg", "values")}
        vars(self).update(state | arrays)  # a copy is as unchangeable as its original

    @by_label
    def __call__(self, omega: ArrayLike, heading_deg: ArrayLike) -> complex | Complex:
        """Return H. The amplitude is interpolated in straight lines, and the phase by the shorter way round.

        Args:
            omega: The wave frequency, in rad/s, within the range of the RAO.
            heading_deg: The heading, in degrees. It broadcasts against the frequency.

        Returns:
            A complex number, or an array of them, in the RAO's unit.
        """
        omega = finite("omega", omega)
        heading = finite("heading_deg", heading_deg)
        matching(omega=omega, heading_deg=heading)

        low, high = self.omega[[0, -1]]
        in_range = (omega >= low) & (omega <= high)
        require(in_range, "omega", omega, f"the RAO runs from {low:g} to {high:g} rad/s")

        H = full_table(self).at(omega, heading)
        return H if H.ndim else complex(H)

    def __add__(self, other: RAO) -> RAO:
        first, second = on_common_grid(self, other)
        if first.unit and second.unit and not same_unit(first.unit, second.unit):
            raise InputError(
                f"One RAO is in {first.unit} and the other in {second.unit}. Scale them to one unit first."
            )

        total = changed(first, values=first.values + second.values)  # eqs. 6.1 and 20.1
        return with_facts(total, of_sum(self.facts, other.facts))

    def __radd__(self, other: Any) -> RAO:
        starts_a_sum = isinstance(other, int | float) and other == 0
        return self if starts_a_sum else self + other

    def __sub__(self, other: RAO) -> RAO:
        return self + -other

    def __neg__(self) -> RAO:
        return changed(self, values=-self.values)

    def __mul__(self, factor: float) -> RAO:
        factor = single("factor", finite("factor", factor))
        return changed(self, values=factor * self.values, unit="")

    __rmul__ = __mul__

    def __truediv__(self, divisor: float) -> RAO:
        return self * (1 / divisor)

    def derivative(self) -> RAO:
        """Return the RAO of the rate of change, such as the velocity from the heave.

        Returns:
            H times i times the encounter frequency. It is in H's unit per second, and its label ``unit`` is empty.
        """
        omega_e = encounter_frequency(self.omega, self.heading_deg[:, None], self.speed)
        rate = changed(self, values=1j * omega_e * self.values, unit="")

        response = f"rate of {self.facts.response}" if self.facts.response else ""
        return with_facts(rate, replace(self.facts, response=response))

    def to_csv(self, path: FilePath) -> None:
        """Write a file that :func:`read_rao` reads, with a line for each heading and frequency.

        Args:
            path: The file to write.
        """
        settings: dict[str, str | float] = {
            "shiprel_rao": FORMAT_VERSION,
            "speed_m_s": self.speed,
            "symmetry": self.symmetry,
            "unit": self.unit,
        }
        settings |= self.facts.settings()

        omega, heading_deg = np.meshgrid(self.omega, self.heading_deg)
        columns = {"omega_rad_s": omega, "heading_deg": heading_deg, "amplitude": np.abs(self.values)}
        if self.phase_known:
            columns["phase_deg"] = np.angle(self.values, deg=True)

        lines = zip(*map(np.ravel, columns.values()), strict=True)
        write_table(path, [*settings.items(), list(columns), *lines])

    def _title(self) -> str:
        return f"RAO, in {self.unit}" if self.unit else "RAO"

    def _rows(self) -> dict[str, str]:
        omega = self.omega
        headings = self.heading_deg
        amplitudes = np.abs(self.values)
        row, column = np.unravel_index(amplitudes.argmax(), amplitudes.shape)

        rows = {}
        rows["frequencies"] = f"{omega.size}, from {omega[0]:.3g} to {omega[-1]:.3g} rad/s"
        rows["headings"] = f"{headings.size}, from {headings[0]:g}° to {headings[-1]:g}°"
        rows["speed"] = f"{self.speed:.3g} m/s"
        rows["largest"] = f"{amplitudes.max():.4g}, at {omega[column]:.3g} rad/s and {headings[row]:g}°"

        for name, value in self.facts.settings().items():
            rows[name] = value if isinstance(value, str) else f"{value:g}"
        return rows


def check_rao(rao: RAO) -> None:
    """Refuse an argument ``rao`` that is something else."""
    instance("rao", rao, RAO, "loads.read_rao(path) or loads.closed_form_rao(hull, 'moment')")


def full_table(rao: RAO) -> RaoTable:
    """Return the table in which to interpolate: the RAO's own values, and those that its symmetry adds."""
    table = RaoTable(rao.omega, rao.heading_deg, rao.values)
    if rao.symmetry == "none":
        return table
    return table.mirrored(sign=1 if rao.symmetry == "even" else -1)


def changed(rao: RAO, **changes: Any) -> RAO:
    """Return an RAO that differs from this one only in the named arguments of its constructor. It keeps its facts."""
    arguments = {field.name: getattr(rao, field.name) for field in fields(RAO)}
    return with_facts(RAO(**arguments | changes), rao.facts)


def with_facts(rao: RAO, facts: Facts) -> RAO:
    """Attach facts to an RAO that has just been built, and return it."""
    vars(rao).update(facts=facts)
    return rao


def on_common_grid(first: RAO, second: RAO) -> tuple[RAO, RAO]:
    """Return two RAOs at the same frequencies and headings, with phases that refer to the same wave."""
    instance("the second response", second, RAO, "loads.read_rao(path)")
    if not (first.phase_known and second.phase_known):
        raise InputError("An RAO has amplitudes only, but combining responses needs their phases.")
    same_speed = np.isclose(second.speed, first.speed)
    require(same_speed, "the second speed", second.speed, f"the first is {first.speed:g} m/s")

    omega = _common_frequencies(first.omega, second.omega)
    headings = np.union1d(full_table(first).heading_deg, full_table(second).heading_deg)
    shift = phase_shift(first.facts, second.facts, omega, headings)

    H_1 = first(omega, headings[:, None])
    H_2 = shift * second(omega, headings[:, None])

    grid = {"omega": omega, "heading_deg": headings, "symmetry": "none"}
    return changed(first, values=H_1, **grid), changed(second, values=H_2, **grid)


def _common_frequencies(first: Array, second: Array) -> Array:
    """Return the frequencies of either list that lie within the range of both."""
    low = max(first[0], second[0])
    high = min(first[-1], second[-1])

    omega = np.union1d(first, second)
    omega = omega[(omega >= low) & (omega <= high)]
    require(omega.size > 1, "the number of frequencies in common", omega.size, "the two ranges must overlap")
    return omega


def _complex_table(values: ArrayLike, shape: tuple[int, int]) -> Complex:
    """Convert to a table of finite complex numbers, heading by frequency."""
    try:
        table = np.atleast_2d(np.asarray(values, dtype=complex))
    except (TypeError, ValueError):
        raise InputError("values must be a table of real or complex numbers, with rows of one length.") from None

    if table.shape != shape or not table.size:
        remedy = " Transpose it." if table.shape == shape[::-1] else ""
        raise InputError(f"values has shape {table.shape}, but heading by frequency is {shape}.{remedy}")
    finite("values", np.abs(table))
    return table


def _each_direction_once(headings: Array, table: Complex) -> tuple[Array, Complex]:
    """Sort the rows by heading, from 0° to 360°. Of two for one direction, such as 0° and 360°, keep the first."""
    directions, first_rows, place = np.unique(headings % 360, return_index=True, return_inverse=True)
    kept = table[first_rows]

    difference = np.abs(table - kept[place]).max(axis=1)
    agrees = difference <= 1e-3 * np.abs(table).max()
    require(agrees, "heading_deg", headings, "that direction is given twice, with different values")
    return directions, kept
