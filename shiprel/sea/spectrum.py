"""The one-sided energy spectrum of a stationary process, and its moments (chapter 2; SSC-351 §2.1.3 to §2.1.5)."""

from __future__ import annotations

from typing import Any, Literal, NoReturn, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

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
from shiprel.sea import moments

PeriodKind: TypeAlias = Literal["tz", "tp", "t1", "t0m1"]
PERIOD_KINDS = ("tz", "tp", "t1", "t0m1")


class Spectrum(Summary):
    r"""A one-sided energy spectrum S(ω), or an array of them. Its area is the variance of the process.

    It is the variance for each unit of frequency, as eq. 2.3 in chapter 2 defines it. Call it with frequencies in rad/s
    to get the density there. For a standard sea, see :func:`bretschneider`. Two independent seas, such as a wind sea
    and a swell, are added with ``+``.

    Args:
        omega: Rising frequencies, in rad/s. They need not be evenly spaced.
        density: S at each, in m² s/rad for waves. Leading axes make an array of spectra, which can be indexed.
        widths: For a measured spectrum, the width in rad/s of the bin centred on each frequency; S is then constant
            in each bin. Without it, S runs straight from point to point. Either way it is zero outside.

    Examples:
        The sea of four waves in chapter 2, each of which stands for a band 0.2 rad/s wide:

        >>> waves = Spectrum([0.4, 0.6, 0.8, 1.0], [8.1, 10.0, 3.6, 1.6], widths=0.2)
        >>> print(f"{waves.moment(0):.2f} m², {waves.hs:.1f} m, {waves.period('tz'):.1f} s")
        4.66 m², 8.6 m, 10.2 s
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

        fewest = 2 if widths is None else 1  # a line needs two points, but one bin is a spectrum
        omega = axis("omega", at_least("omega", omega, 0), fewest)

        density = read_only(at_least("density", density, 0))
        if density.shape[-1:] != omega.shape:
            raise InputError(f"density has shape {density.shape}, but its last axis must match omega's {omega.size}.")

        if widths is not None:
            widths = _checked_widths(widths, omega)

        vars(self).update(omega=omega, density=density, _widths=widths, batch_shape=density.shape[:-1])

    @staticmethod
    @by_label
    def from_hertz(frequency: ArrayLike, density: ArrayLike, *, widths: ArrayLike | None = None) -> Spectrum:
        """Build it from a table in hertz, as a buoy gives. The area stays the same.

        Args:
            frequency: Rising frequencies, in Hz.
            density: The density at each, in m²/Hz for waves.
            widths: For a measured spectrum, the width in Hz of the bin centred on each frequency.

        Returns:
            The same spectrum over ω, in rad/s.

        Examples:
            >>> flat = Spectrum.from_hertz([0.1, 0.2], [2.5, 2.5])
            >>> print(f"{flat.hs:.3f} m, {flat.period('tz'):.3f} s")
            2.000 m, 6.547 s
        """
        hertz = finite("frequency", frequency)
        per_hertz = at_least("density", _by_frequency(density, frequency), 0)
        if widths is not None:
            widths = 2 * np.pi * positive("widths", along(widths, frequency))

        omega = 2 * np.pi * hertz
        per_radian = per_hertz / (2 * np.pi)
        return Spectrum(omega, per_radian, widths=widths)

    def __call__(self, omega: ArrayLike) -> Real:
        """Return the density S(ω).

        Args:
            omega: Any frequencies from zero up, in rad/s.

        Returns:
            S at each, in m² s/rad for waves, in an array of shape ``batch_shape + omega.shape``.
        """
        omega = at_least("omega", omega, 0)

        density = self._at(omega.ravel())
        return plain(density.reshape(self.batch_shape + omega.shape))

    def __getitem__(self, index: Any) -> Spectrum:
        rows = self.density.reshape(-1, self.omega.size)
        picked = flat_positions(self.batch_shape)[index]
        return Spectrum(self.omega, rows[picked], widths=self._widths)

    @by_label
    def __add__(self, other: Spectrum) -> Spectrum:
        """Return the spectrum of two independent seas together, such as a wind sea and a swell."""
        from shiprel.sea.sum_of_spectra import SumOfSpectra  # which is built on this class

        instance("what is added to a Spectrum", other, Spectrum, "sea.jonswap(hs, tp=...)")
        return SumOfSpectra(self, other)

    def __radd__(self, other: Spectrum) -> Spectrum:
        if isinstance(other, int) and other == 0:  # sum() starts from zero
            return self
        return self + other

    def moment(self, order: float, *, cutoff: float | None = None) -> Real:
        r"""Return a spectral moment (eq. 2.5).

        .. math:: m_n = \int_0^\infty \omega^n S(\omega)\, d\omega

        Args:
            order: The power n, from −1 to 4.
            cutoff: The frequency at which the integral stops, in rad/s. By default it takes in the whole spectrum.

        Returns:
            The moment, in m² (rad/s)ⁿ for waves. That of order 0 is the variance.
        """
        n = single("order", at_least("order", order, -1))
        require(n <= 4, "order", n, "it must be at most 4")
        end = np.inf if cutoff is None else single("cutoff", positive("cutoff", cutoff))

        return plain(self._moment(n, end))

    @property
    def rms(self) -> Real:
        """The standard deviation of the process, √m₀, in metres for waves."""
        return plain(np.sqrt(self.moment(0)))

    @property
    def hs(self) -> Real:
        """The significant height, 4√m₀, in metres for waves (eq. 2.6)."""
        return moments.significant_height(self.moment(0))

    def period(self, kind: PeriodKind) -> Real:
        """Return one of the periods of the sea (eq. 2.6).

        Args:
            kind: Which period. ``"tz"`` is the mean time between zero upcrossings, 2π√(m₀/m₂); ``"t1"`` the mean
                period, 2π m₀/m₁; ``"t0m1"`` the energy period, 2π m₋₁/m₀; and ``"tp"`` the period at which S is
                highest.

        Returns:
            The period, in seconds. It is infinite if the spectrum has no energy.
        """
        one_of("kind", kind, PERIOD_KINDS)

        if kind == "tz":
            return moments.zero_crossing_period(self.moment(0), self.moment(2))
        if kind == "t1":
            return moments.mean_period(self.moment(0), self.moment(1))
        if kind == "t0m1":
            return moments.energy_period(self.moment(-1), self.moment(0))
        return plain(self._peak_period())

    def bandwidth(self, *, cutoff: float | None = None) -> Real:
        r"""Return the bandwidth :math:`\varepsilon = \sqrt{1 - m_2^2/m_0 m_4}` (eq. 2.7).

        Under the ω⁻⁵ tail of a sea, m₄ grows without limit, so ε depends on the cut-off. A standard spectrum therefore
        needs one, and a tabulated spectrum warns if it has not died away where its table ends.

        Args:
            cutoff: The highest frequency that is counted, in rad/s.

        Returns:
            ε, which is 0 for a single frequency and can be at most 1.
        """
        m0 = self.moment(0, cutoff=cutoff)
        m2 = self.moment(2, cutoff=cutoff)
        m4 = self.moment(4, cutoff=cutoff)
        if cutoff is None:
            self._warn_if_cut_short(m4)

        return moments.bandwidth(m0, m2, m4)

    @property
    def q(self) -> Real:
        """Vanmarcke's bandwidth, √(1 − m₁²/m₀m₂), which needs no cut-off (eq. 2.7; SSC-351 eq. 2.72)."""
        return moments.vanmarcke_bandwidth(self.moment(0), self.moment(1), self.moment(2))

    @by_label
    def crossing_rate(self, level: ArrayLike = 0) -> Real:
        r"""Return how often the process crosses a level going upwards, by Rice's formula (eq. 2.9; SSC-351 eq. 2.25).

        .. math:: \nu(z) = \frac{1}{T_z}\, e^{-z^2/2m_0}

        Args:
            level: The height z above the mean, in metres for waves.

        Returns:
            The mean number of upcrossings in a second.
        """
        z = finite("level", level)
        common_shape(level=z.shape, spectrum=self.batch_shape)

        m0 = np.maximum(self.moment(0), 1e-300)  # so that a flat calm gives a rate of zero
        tz = self.period("tz")
        with np.errstate(over="ignore"):
            return plain(moments.upcrossing_rate(z, m0, tz))

    @property
    def corners(self) -> Array:
        """The rising frequencies, in rad/s, at which S has a corner or a step. A standard spectrum has none."""
        return self._corners()

    def _warn_if_cut_short(self, m4: Real) -> None:
        """Warn if the last fifth of the table's frequencies holds more than a twentieth of m₄."""
        end = self.corners[-1]
        m4_before_the_end = self.moment(4, cutoff=0.8 * end)
        if np.any(m4_before_the_end < 0.95 * m4):
            warn(f"The bandwidth depends on where the spectrum ends, at {end:.3g} rad/s. State it with cutoff=.")

    # The next four methods are those of a table. A standard spectrum and a sum of spectra each have their own.

    def _at(self, omega: Array) -> Array:
        """Return S at a list of frequencies, which run along the last axis."""
        low, high = self._pieces()
        piece = np.maximum(np.searchsorted(low, omega, side="right") - 1, 0)
        start = low[piece]
        end = high[piece]

        density = self.density[..., piece]
        if self._widths is None:
            rise = self.density[..., piece + 1] - density
            density = density + rise * (omega - start) / (end - start)

        is_inside = (omega >= start) & (omega <= end * (1 + 1e-12))
        return np.where(is_inside, np.maximum(density, 0), 0.0)

    def _moment(self, n: float, cutoff: float) -> Array:
        """Integrate ωⁿ S(ω) up to the cut-off (eq. 2.5), with four Gauss points on each piece of the table."""
        low, high = self._pieces()
        counted = low < cutoff
        omega, d_omega = gauss_nodes(low[counted], np.minimum(high[counted], cutoff), 4)
        omega = omega.ravel()
        d_omega = d_omega.ravel()

        S = self._at(omega)
        return S @ (omega**n * d_omega)  # the sum of ωⁿ S dω

    def _peak_period(self) -> Array:
        return peak_period(self.omega, self.density)

    def _corners(self) -> Array:
        return np.unique(np.round(self._pieces(), 12))

    def _pieces(self) -> tuple[Array, Array]:
        """Return the lower and the upper ends of the intervals on which S is a straight line."""
        if self._widths is None:
            return self.omega[:-1], self.omega[1:]

        half_width = self._widths / 2
        return np.maximum(self.omega - half_width, 0), self.omega + half_width

    def __setattr__(self, name: str, value: Any) -> NoReturn:
        raise AttributeError(f"A spectrum cannot be changed. Build a new one with the {name} that you want.")

    def _title(self) -> str:
        return "Spectrum"

    def _rows(self) -> dict[str, str]:
        values = {"significant height": self.hs, "Tz (s)": self.period("tz"), "Tp (s)": self.period("tp")}
        return {name: show(value, "{:.4g}") for name, value in values.items()}


def variance_below(spectrum: Spectrum, omega: float) -> Real:
    """Return the area under a spectrum up to a frequency in rad/s, which may be zero."""
    if omega == 0:
        return plain(np.zeros(spectrum.batch_shape))
    return spectrum.moment(0, cutoff=omega)


def peak_period(omega: Array, density: Array) -> Array:
    """Return Tp = 2π/ωp, where ωp is the frequency of the highest density. With no energy it is infinite."""
    omega_p = omega[density.argmax(axis=-1)]
    has_energy = density.any(axis=-1)
    with np.errstate(divide="ignore"):
        return np.where(has_energy, 2 * np.pi / omega_p, np.inf)


def gauss_nodes(low: Array, high: Array, n: int) -> tuple[Array, Array]:
    """Return the points and weights of n-point Gauss quadrature on each interval, along a new last axis."""
    x, weights = np.polynomial.legendre.leggauss(n)  # for the interval from −1 to 1
    half_width = (high - low)[..., None] / 2

    points = low[..., None] + half_width * (1 + x)
    return points, half_width * weights


def flat_positions(shape: Shape) -> NDArray[np.intp]:
    """Number the members of an array of spectra 0, 1, 2 and so on, in an array of its shape."""
    size = np.prod(shape, dtype=int)
    return np.arange(size).reshape(shape)


def _by_frequency(density: Any, frequencies: ArrayLike) -> Any:
    """Put labelled densities in the order of the frequencies, which may label a table's rows or its columns."""
    if not is_labelled(density) or density.ndim != 2:
        return along(density, frequencies)

    rows_are_frequencies = set(density.index) == set(np.ravel(frequencies))
    other_axis = density.columns if rows_are_frequencies else density.index
    return along(density, other_axis, frequencies)


def _checked_widths(widths: ArrayLike, omega: Array) -> Array:
    """Return a width for each frequency, and refuse bins that overlap."""
    widths = positive("widths", widths)
    common_shape(omega=omega.shape, widths=widths.shape)
    widths = read_only(np.broadcast_to(widths, omega.shape))

    upper_edges = omega + widths / 2
    room_below = omega - np.append(0, upper_edges[:-1])
    require(widths / 2 <= 1.001 * room_below, "widths", widths, "that bin overlaps the one before it, or zero")
    return widths
