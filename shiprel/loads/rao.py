"""The response amplitude operator: what a ship does in a regular wave of unit amplitude (SSC-351 §2.2)."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import Any, Literal, TypeAlias, get_args

import numpy as np
from numpy.typing import ArrayLike, NDArray
from scipy.special import cosdg

from shiprel.arrays import (
    Array,
    Real,
    at_least,
    axis,
    finite,
    instance,
    matching,
    one_of,
    plain,
    read_only,
    require,
    single,
)
from shiprel.errors import InputError
from shiprel.files.unpack import FilePath
from shiprel.files.writing import write_table
from shiprel.labels import by_label
from shiprel.loads.rao_metadata import Facts, of_sum, phase_shift, same_unit
from shiprel.reliability.results import Summary
from shiprel.sea.constants import GRAVITY
from shiprel.sea.labelled import in_axis_order

Complex: TypeAlias = NDArray[np.complex128]
Symmetry: TypeAlias = Literal["even", "odd", "none"]

FORMAT_VERSION = 1
WIDEST_GAP = 90  # degrees between two headings, beyond which nothing is known of those between
FASTEST = 40  # m/s


@by_label
def encounter_frequency(omega: ArrayLike, heading_deg: ArrayLike, speed: ArrayLike) -> Real:
    r"""Return the frequency in rad/s at which a moving ship meets a deep-water wave (SSC-351 eq. 2.46).

    .. math:: \omega_e = \omega - \omega^2 U \cos\chi / g

    The speed U is in m/s, and a heading χ of 180° is a head sea. The result is negative where she overtakes the wave.

    Examples:
        >>> print(encounter_frequency(0.6, [180, 90, 0], speed=8).round(3))
        [0.894 0.6   0.306]
    """
    omega, heading, speed = at_least("omega", omega, 0), finite("heading_deg", heading_deg), at_least("speed", speed, 0)
    matching(omega=omega, heading_deg=heading, speed=speed)
    return plain(omega - omega**2 * speed * cosdg(heading) / GRAVITY)


@dataclass(frozen=True, repr=False, eq=False, init=False)
class RAO(Summary):
    r"""One response of a ship at one speed, for each metre of wave amplitude, by heading and wave frequency.

    In a wave :math:`\cos\omega_e t` the response is :math:`|H| \cos(\omega_e t + \arg H)`, so a positive phase is a
    lead. The heading is the direction in which the waves travel, anticlockwise from the bow: 0° is a following sea, 90°
    comes from starboard, and 180° is a head sea. Call it with frequencies and headings to interpolate.

    RAOs at one speed add and subtract with their phases, and multiply or divide by a number, so a weighted sum is
    written as it reads: ``vertical + 0.75 * horizontal`` (SSC-351 eq. 2.79). It covers the frequencies that both do.
    If their files name different points to which the phases refer, those of the sum refer to the first's.

    Args:
        omega: Rising wave frequencies (not encounter frequencies), in rad/s.
        heading_deg: The headings, in any order.
        values: H, complex, with a row for each heading. A DataFrame or a Series is matched by its labels.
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

    __array_ufunc__ = None  # so that a NumPy number leaves its product with an RAO to the RAO
    _facts = Facts()  # what its file says of it; see facts_of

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

        headings, first, same = np.unique(headings % 360, return_index=True, return_inverse=True)
        clash = np.abs(table - table[first][same]).max(axis=1) > 1e-3 * np.abs(table).max()
        require(~clash, "heading_deg", np.ravel(heading_deg), "that direction is given twice, with different values")
        vars(self).update(omega=omega, heading_deg=read_only(headings), values=read_only(table[first]), speed=speed)
        vars(self).update(symmetry=symmetry, unit=" ".join(str(unit).split()), phase_known=bool(phase_known))

    def __setstate__(self, state: dict[str, Any]) -> None:
        arrays = {name: read_only(state[name]) for name in ("omega", "heading_deg", "values")}
        vars(self).update(state | arrays)  # a copy is as unchangeable as its original

    @by_label
    def __call__(self, omega: ArrayLike, heading_deg: ArrayLike) -> complex | Complex:
        """Return H. The amplitude is interpolated in straight lines, and the phase by the shorter way round."""
        omega, heading = finite("omega", omega), finite("heading_deg", heading_deg)
        matching(omega=omega, heading_deg=heading)
        low, high = self.omega[[0, -1]]
        require((omega >= low) & (omega <= high), "omega", omega, f"the RAO runs from {low:g} to {high:g} rad/s")
        (table, row, t), (column, s) = self._between_headings(heading), _bracket(self.omega, omega)
        near, far = (_blend(table[i, column], table[i, column + 1], s) for i in (row, row + 1))
        result = _blend(near, far, t)
        return result if result.ndim else complex(result)

    def __add__(self, other: RAO) -> RAO:
        first, second = self._common_grid(other)
        if first.unit and second.unit and not same_unit(first.unit, second.unit):
            raise InputError(
                f"One RAO is in {first.unit} and the other in {second.unit}. Scale them to one unit first."
            )

        total = first._with(first.omega, first.heading_deg, first.values + second.values)
        return with_facts(total, of_sum(self._facts, other._facts))

    def __radd__(self, other: Any) -> RAO:
        starts_a_sum = isinstance(other, int | float) and other == 0
        return self if starts_a_sum else self + other

    def __sub__(self, other: RAO) -> RAO:
        return self + -other

    def __neg__(self) -> RAO:
        return self._with(self.omega, self.heading_deg, -self.values)

    def __mul__(self, factor: float) -> RAO:
        return self._with(
            self.omega, self.heading_deg, single("factor", finite("factor", factor)) * self.values, unit=""
        )

    __rmul__ = __mul__

    def __truediv__(self, divisor: float) -> RAO:
        return self * (1 / divisor)

    def derivative(self) -> RAO:
        """Return the RAO of the rate of change, which is H times i times the encounter frequency."""
        met = encounter_frequency(self.omega, self.heading_deg[:, None], self.speed)
        rate = self._with(self.omega, self.heading_deg, 1j * met * self.values, unit="")

        response = self._facts.response and f"rate of {self._facts.response}"
        return with_facts(rate, replace(self._facts, response=response))

    def to_csv(self, path: FilePath) -> None:
        """Write a file that :func:`read_rao` reads, with a line for each heading and frequency."""
        settings: dict[str, str | float] = {"shiprel_rao": FORMAT_VERSION, "speed_m_s": self.speed}
        settings |= {"symmetry": self.symmetry, "unit": self.unit} | self._facts.settings()
        columns = {
            "omega_rad_s": np.tile(self.omega, self.heading_deg.size),
            "heading_deg": np.repeat(self.heading_deg, self.omega.size),
            "amplitude": np.abs(self.values).ravel(),
        } | ({"phase_deg": np.angle(self.values, deg=True).ravel()} if self.phase_known else {})
        write_table(path, [*settings.items(), columns, *zip(*columns.values(), strict=True)])

    def _with(self, omega: Array, heading_deg: Array, values: ArrayLike, **changes: Any) -> RAO:
        """Return an RAO with other values and the same settings."""
        settings = {name: getattr(self, name) for name in ("speed", "symmetry", "unit", "phase_known")}
        return with_facts(RAO(omega, heading_deg, values, **settings | changes), self._facts)

    def _common_grid(self, other: RAO) -> tuple[RAO, RAO]:
        """Return both at the same frequencies and headings, with phases that refer to the same wave."""
        instance("the second response", other, RAO, "loads.read_rao(path)")
        if not (self.phase_known and other.phase_known):
            raise InputError("An RAO has amplitudes only, but combining responses needs their phases.")
        require(
            np.isclose(other.speed, self.speed), "the second speed", other.speed, f"the first is {self.speed:g} m/s"
        )
        omega = np.union1d(self.omega, other.omega)
        omega = omega[(omega >= max(self.omega[0], other.omega[0])) & (omega <= min(self.omega[-1], other.omega[-1]))]
        require(omega.size > 1, "the number of frequencies in common", omega.size, "the two ranges must overlap")
        headings = np.union1d(self._mirrored()[0], other._mirrored()[0])
        shift = phase_shift(self._facts, other._facts, omega, headings)

        first = self._with(omega, headings, self(omega, headings[:, None]), symmetry="none")
        second = other._with(omega, headings, shift * other(omega, headings[:, None]), symmetry="none")
        return first, second

    def _mirrored(self) -> tuple[Array, Complex]:
        """Return the headings and the values, with those that symmetry adds."""
        known, aside = self.heading_deg, self.heading_deg % 180 > 0
        if self.symmetry == "none" or np.unique(known[aside] > 180).size != 1:
            return known, self.values
        mirror = self.values[aside] * (1 if self.symmetry == "even" else -1)
        return np.append(known, 360 - known[aside]), np.vstack([self.values, mirror])

    def _amplitudes(self, omega: Array, heading_deg: Array) -> Array:
        """Return abs(H), with a row for each of a list of headings. It is quicker than a call."""
        (table, row, t), (column, s) = self._between_headings(heading_deg), _bracket(self.omega, omega)
        rows = np.abs(table[row]) * (1 - t[:, None]) + np.abs(table[row + 1]) * t[:, None]
        return rows[:, column] * (1 - s) + rows[:, column + 1] * s

    def _between_headings(self, heading_deg: Array) -> tuple[Complex, NDArray[np.intp], Array]:
        """Return the table for the whole circle, the row before each heading, and how far it is to the next."""
        known, table = self._mirrored()
        order = np.argsort(known)
        around = np.r_[order[-1], order, order[0]]
        circle = known[around] + 360 * np.r_[-1, np.zeros(order.size), 1]
        row, t = _bracket(circle, heading_deg % 360)
        unknown = (np.diff(circle)[row] > WIDEST_GAP) & (t > 1e-9) & (t < 1 - 1e-9)
        if np.any(unknown):
            i = np.asarray(row)[unknown].flat[0]
            gap = f"between {circle[i] % 360:g}° and {circle[i + 1] % 360:g}°" if known.size > 1 else "but one"
            raise InputError(
                f"The RAO has no heading {gap}, and "
                f"{heading_deg[unknown].flat[0] % 360:g}° is needed. Give it more headings, or ask for those that it "
                "has with spreading=None."
            )
        return table[around], row, t

    def _title(self) -> str:
        return "RAO" + (f", in {self.unit}" if self.unit else "")

    def _rows(self) -> dict[str, str]:
        row, column = np.unravel_index(np.abs(self.values).argmax(), self.values.shape)
        place = f"{self.omega[column]:.3g} rad/s and {self.heading_deg[row]:g}°"
        return {
            "frequencies": f"{self.omega.size}, from {self.omega[0]:.3g} to {self.omega[-1]:.3g} rad/s",
            "headings": f"{self.heading_deg.size}, from {self.heading_deg[0]:g}° to {self.heading_deg[-1]:g}°",
            "speed": f"{self.speed:.3g} m/s",
            "largest": f"{abs(self.values[row, column]):.4g}, at {place}",
        } | {name: value if isinstance(value, str) else f"{value:g}" for name, value in self._facts.settings().items()}


def facts_of(rao: RAO) -> Facts:
    """Return what the file that an RAO came from says of it. Scaling, adding and ``to_csv`` keep that."""
    return rao._facts


def with_facts(rao: RAO, facts: Facts) -> RAO:
    """Attach facts to an RAO that has just been built, and return it."""
    vars(rao).update(_facts=facts)
    return rao


def _complex_table(values: ArrayLike, shape: tuple[int, int]) -> Complex:
    try:
        table = np.atleast_2d(np.asarray(values, dtype=complex))
    except (TypeError, ValueError):
        raise InputError("values must be a table of real or complex numbers, with rows of one length.") from None
    if table.shape != shape or not table.size:
        remedy = " Transpose it." if table.shape == shape[::-1] else ""
        raise InputError(f"values has shape {table.shape}, but heading by frequency is {shape}.{remedy}")
    finite("values", np.abs(table))
    return table


def _bracket(grid: Array, x: Array) -> tuple[NDArray[np.intp], Array]:
    """Return the interval of the grid that holds each x, and how far along it x lies."""
    i = np.clip(np.searchsorted(grid, x, side="right") - 1, 0, grid.size - 2)
    return i, (x - grid[i]) / (grid[i + 1] - grid[i])


def _blend(a: Complex, b: Complex, t: Array) -> Complex:
    start, end = np.angle(np.where(a == 0, b, a)), np.angle(np.where(b == 0, a, b))  # zero has no phase of its own
    turn = (end - start + np.pi) % (2 * np.pi) - np.pi
    return (np.abs(a) * (1 - t) + np.abs(b) * t) * np.exp(1j * (start + t * turn))
