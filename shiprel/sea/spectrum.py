"""The one-sided energy spectrum of a stationary process, and what its moments tell (SSC-351 §2.1.3 to §2.1.5)."""

from __future__ import annotations

from typing import Any, Literal, NoReturn, TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from shiprel.arrays import (
    Array,
    Real,
    Shape,
    at_least,
    axis,
    common_shape,
    finite,
    instance,
    one_of,
    plain,
    positive,
    read_only,
    require,
    single,
)
from shiprel.errors import InputError, warn
from shiprel.labels import along, by_label, is_labelled
from shiprel.reliability.results import Summary, show

PeriodKind: TypeAlias = Literal["tz", "tp", "t1", "t0m1"]
PERIOD_KINDS = ("tz", "tp", "t1", "t0m1")


def gauss_nodes(low: Array, high: Array, n: int) -> tuple[Array, Array]:
    """Return the points and weights of n-point Gauss quadrature on each interval, along a new last axis."""
    x, w = np.polynomial.legendre.leggauss(n)
    half = (high - low)[..., None] / 2
    return low[..., None] + half * (1 + x), half * w


def width_from_moments(first: Real, middle: Real, last: Real) -> Real:
    """Return √(1 − middle²/(first × last)): ε from m₀, m₂ and m₄, or q from m₀, m₁ and m₂. No energy gives 0."""
    with np.errstate(invalid="ignore", divide="ignore"):
        return plain(np.sqrt(np.fmax(1 - np.divide(middle, first) * np.divide(middle, last), 0)))


def period_from_moments(lower: Real, higher: Real, orders_apart: int) -> Real:
    """Return 2π (lower/higher)^(1/orders_apart). With no energy nothing ever crosses, and the period is infinite."""
    with np.errstate(invalid="ignore", divide="ignore"):
        return plain(np.where(higher > 0, 2 * np.pi * np.divide(lower, higher) ** (1 / orders_apart), np.inf))


def _by_frequency(density: Any, frequencies: ArrayLike) -> Any:
    """Put labelled densities in the order of the frequencies, which may label a table's rows or its columns."""
    if is_labelled(density) and density.ndim == 2:
        other_axis = density.columns if set(density.index) == set(np.ravel(frequencies)) else density.index
        return along(density, other_axis, frequencies)
    return along(density, frequencies)


class Spectrum(Summary):
    r"""A one-sided energy spectrum S(ω), or an array of them. Its area is the variance of the process.

    Call it with frequencies in rad/s to get the density there. For a standard sea, see :func:`bretschneider`.
    Two independent seas, such as a wind sea and a swell, are added with ``+``.

    See eq. 2.3 in chapter 2.

    Args:
        omega: Rising frequencies, in rad/s. They need not be evenly spaced.
        density: S at each, in m² s/rad for waves. Leading axes make an array of spectra, which can be indexed.
        widths: For a measured spectrum, the width in rad/s of the bin centred on each frequency; S is then constant
            in each bin. Without it, S runs straight from point to point. Either way it is zero outside.

    Examples:
        >>> flat = Spectrum.from_hertz([0.1, 0.2], [2.5, 2.5])
        >>> print(f"{flat.hs:.3f} m, {flat.period('tz'):.3f} s")
        2.000 m, 6.547 s
    """

    batch_shape: Shape
    """The shape of the array of spectra; ``()`` for one."""

    omega: Array
    """The frequencies at which it is tabulated, in rad/s."""

    density: Array
    """S at those frequencies, which run along the last axis."""

    _widths: Array | None

    @by_label
    def __init__(self, omega: ArrayLike, density: ArrayLike, *, widths: ArrayLike | None = None) -> None:
        density = _by_frequency(density, omega)
        widths = along(widths, omega)

        omega = axis("omega", at_least("omega", omega, 0), 2 if widths is None else 1)
        density = read_only(at_least("density", density, 0))
        if density.shape[-1:] != omega.shape:
            raise InputError(f"density has shape {density.shape}, but its last axis must match omega's {omega.size}.")
        if widths is not None:
            common_shape(omega=omega.shape, widths=(widths := positive("widths", widths)).shape)
            widths = read_only(np.broadcast_to(widths, omega.shape))
            room = omega - np.append(0, (omega + widths / 2)[:-1])
            require(widths / 2 <= 1.001 * room, "widths", widths, "that bin overlaps the one before it, or zero")
        vars(self).update(omega=omega, density=density, _widths=widths, batch_shape=density.shape[:-1])

    @staticmethod
    @by_label
    def from_hertz(frequency: ArrayLike, density: ArrayLike, *, widths: ArrayLike | None = None) -> Spectrum:
        """Build it from frequencies and widths in Hz, and densities in m²/Hz. The area stays the same."""
        hertz = finite("frequency", frequency)
        per_hertz = at_least("density", _by_frequency(density, frequency), 0)
        widths = None if widths is None else 2 * np.pi * positive("widths", along(widths, frequency))
        return Spectrum(2 * np.pi * hertz, per_hertz / (2 * np.pi), widths=widths)

    def __call__(self, omega: ArrayLike) -> Real:
        """Return S at each frequency, in an array of shape ``batch_shape + omega.shape``."""
        omega = at_least("omega", omega, 0)
        return plain(self._at(omega.ravel()).reshape(self.batch_shape + omega.shape))

    def __getitem__(self, index: Any) -> Spectrum:
        return Spectrum(self.omega, self.density.reshape(-1, self.omega.size)[self._picks(index)], widths=self._widths)

    @by_label
    def __add__(self, other: Spectrum) -> Spectrum:
        """Return the spectrum of two independent seas together, such as a wind sea and a swell."""
        from shiprel.sea.sum_of_spectra import SumOfSpectra  # which is built on this class

        instance("what is added to a Spectrum", other, Spectrum, "sea.jonswap(hs, tp=...)")
        return SumOfSpectra(self, other)

    def __radd__(self, other: Spectrum) -> Spectrum:
        return self if isinstance(other, int) and other == 0 else self + other  # sum() starts from zero

    def moment(self, order: float, *, cutoff: float | None = None) -> Real:
        r"""Return :math:`m_k = \int \omega^k S\, d\omega` for an order k from −1 to 4, up to ``cutoff`` in rad/s."""
        order = single("order", at_least("order", order, -1))
        require(order <= 4, "order", order, "it must be at most 4")
        return plain(self._moment(order, np.inf if cutoff is None else single("cutoff", positive("cutoff", cutoff))))

    @property
    def rms(self) -> Real:
        """The standard deviation of the process, √m₀."""
        return plain(np.sqrt(self.moment(0)))

    @property
    def hs(self) -> Real:
        """The significant height, 4√m₀."""
        return 4 * self.rms

    def period(self, kind: PeriodKind) -> Real:
        """Return a period in seconds.

        ``"tz"`` is the mean time between zero upcrossings, 2π√(m₀/m₂); ``"t1"`` the mean period, 2π m₀/m₁; ``"t0m1"``
        the energy period, 2π m₋₁/m₀; and ``"tp"`` the period at which S is highest.
        """
        one_of("kind", kind, PERIOD_KINDS)
        if kind == "tp":
            return plain(self._peak_period())
        low, high = {"tz": (0, 2), "t1": (0, 1), "t0m1": (-1, 0)}[kind]
        return period_from_moments(self.moment(low), self.moment(high), high - low)

    def bandwidth(self, *, cutoff: float | None = None) -> Real:
        r"""Return :math:`\varepsilon = \sqrt{1 - m_2^2/m_0 m_4}`, counting frequencies up to ``cutoff`` in rad/s.

        Under the ω⁻⁵ tail of a sea, m₄ grows without limit, so ε depends on the cut-off. A standard spectrum therefore
        needs one, and a tabulated spectrum warns if it has not died away where its table ends.
        """
        m0, m2, m4 = (self.moment(order, cutoff=cutoff) for order in (0, 2, 4))
        if cutoff is None and np.any(self.moment(4, cutoff=0.8 * (end := self._corners()[-1])) < 0.95 * m4):
            warn(f"The bandwidth depends on where the spectrum ends, at {end:.3g} rad/s. State it with cutoff=.")
        return width_from_moments(m0, m2, m4)

    @property
    def q(self) -> Real:
        """Vanmarcke's bandwidth, √(1 − m₁²/m₀m₂) (SSC-351 eq. 2.72). It needs no cut-off."""
        return width_from_moments(self.moment(0), self.moment(1), self.moment(2))

    @by_label
    def crossing_rate(self, level: ArrayLike = 0) -> Real:
        """Return the mean number of upcrossings of a level in a second, exp(−level²/2m₀)/Tz (SSC-351 eq. 2.25)."""
        level = finite("level", level)
        common_shape(level=level.shape, spectrum=self.batch_shape)
        with np.errstate(over="ignore"):
            return plain(np.exp(-(level**2) / (2 * np.maximum(self.moment(0), 1e-300))) / self.period("tz"))

    @property
    def corners(self) -> Array:
        """The rising frequencies, in rad/s, at which S has a corner or a step. A standard spectrum has none."""
        return self._corners()

    def _picks(self, index: Any) -> Any:
        """Return the flat positions that an index selects from the array of spectra."""
        return np.arange(np.prod(self.batch_shape, dtype=int)).reshape(self.batch_shape)[index]

    def _pieces(self) -> tuple[Array, Array]:
        """Return the ends of the intervals on which S is a straight line."""
        if self._widths is None:
            return self.omega[:-1], self.omega[1:]
        return np.maximum(self.omega - self._widths / 2, 0), self.omega + self._widths / 2

    def _corners(self) -> Array:
        """Return the rising frequencies at which S has a corner or a step."""
        return np.unique(np.round(self._pieces(), 12))

    def _at(self, omega: Array) -> Array:
        low, high = self._pieces()
        i = np.maximum(np.searchsorted(low, omega, side="right") - 1, 0)
        density = self.density[..., i]
        if self._widths is None:
            density = density + (self.density[..., i + 1] - density) * (omega - low[i]) / (high - low)[i]
        return np.where((omega >= low[i]) & (omega <= high[i] * (1 + 1e-12)), np.maximum(density, 0), 0.0)

    def _moment(self, order: float, cutoff: float) -> Array:
        low, high = self._pieces()
        nodes, weights = gauss_nodes(low[low < cutoff], np.minimum(high, cutoff)[low < cutoff], 4)
        return self._at(nodes.ravel()) @ (weights * nodes**order).ravel()

    def _variances(self, spacing: float, n: int) -> Array:
        """Return the area of S in n strips centred on 0, spacing, 2 × spacing and so on, however narrow its peaks."""
        edges = np.maximum(np.arange(n + 1) - 0.5, 0) * spacing
        corners = self._corners()

        # S is straight between one cut and the next, so each piece's area is its width times S at its middle.
        cuts = np.union1d(edges, corners[corners < edges[-1]])
        areas = np.diff(cuts) * self._at((cuts[:-1] + cuts[1:]) / 2)
        return np.add.reduceat(areas, np.searchsorted(cuts, edges[:-1]), axis=-1)

    def _peak_period(self) -> Array:
        with np.errstate(divide="ignore"):
            return np.where(self.density.any(axis=-1), 2 * np.pi / self.omega[self.density.argmax(axis=-1)], np.inf)

    def __setattr__(self, name: str, value: Any) -> NoReturn:
        raise AttributeError(f"A spectrum cannot be changed. Build a new one with the {name} that you want.")

    def _title(self) -> str:
        return "Spectrum"

    def _rows(self) -> dict[str, str]:
        periods = {f"{kind.capitalize()} (s)": self.period(kind) for kind in ("tz", "tp")}
        return {name: show(value, "{:.4g}") for name, value in ({"significant height": self.hs} | periods).items()}


def variance_below(spectrum: Spectrum, omega: float) -> Real:
    """Return the area under a spectrum up to a frequency in rad/s, which may be zero."""
    if omega == 0:
        return plain(np.zeros(spectrum.batch_shape))
    return spectrum.moment(0, cutoff=omega)
