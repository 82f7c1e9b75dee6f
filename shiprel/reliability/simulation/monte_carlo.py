"""Crude Monte Carlo: counting failures (chapter 13; SSC-351 §7.2 and §7.4)."""

from __future__ import annotations

from concurrent.futures import Executor

import numpy as np
from numpy.typing import ArrayLike

from shiprel.arrays import Real, Seed, count, fraction, matching, plain, positive
from shiprel.labels import by_label
from shiprel.reliability.model.problem import Problem
from shiprel.reliability.simulation.estimate import Estimate
from shiprel.reliability.simulation.run import Run
from shiprel.reliability.simulation.tally import Tally

TITLE = "Crude Monte Carlo"


def monte_carlo(
    problem: Problem, n: int = 10**6, *, antithetic: bool = False, rng: Seed = None, executor: Executor | None = None
) -> Estimate:
    """Return the fraction of ``n`` samples that fail (SSC-351 eq. 7.1). Its COV is that of eq. 13.3 in chapter 13.

    The interval is the exact binomial one, which is on the wide side if failures are few. If none fails, ``pf`` is 0
    and the interval runs up to a one-sided 95% bound of about 3/n.

    Args:
        problem: The limit state and its variables. Array parameters give each problem n samples.
        n: The number of samples. They are drawn in blocks, so memory does not grow with it.
        antithetic: Pair each sample with its mirror image in standard normal space (SSC-351 §7.4.1). For a small
            probability this gains almost nothing by itself.
        rng: A seed or a NumPy Generator. The same seed gives the same result.
        executor: A ``concurrent.futures`` executor, such as a process pool or a Dask client's ``get_executor()``, on
            which to evaluate a costly g. The result does not depend on the number of workers.

    Returns:
        The :class:`Estimate` of the failure probability, with its COV and its 95% interval.

    Examples:
        >>> from shiprel import Normal
        >>> beam = Problem(lambda R, Q: R - Q, {"R": Normal(30, 4), "Q": Normal(20, 3)})
        >>> print(f"{monte_carlo(beam, n=100_000, rng=1).pf:.3f}")
        0.023

        If no sample fails, only the interval says anything.

        >>> monte_carlo(Problem(lambda u: 6 - u, {"u": Normal(0, 1)}), n=1_000, rng=1)
        Crude Monte Carlo
          failure probability  0.000e+00
          safety index         inf
          COV of the estimate  inf
          95% interval         0.00e+00 to 2.99e-03
          evaluations of g     1,000
    """
    fewest = 2 if antithetic else 1
    n = count("n", n, fewest)

    with Run(problem, rng, executor, arrays=True) as run:
        if antithetic:
            tally = Tally(run, "fraction")
            count_in_pairs(tally, n)
            return tally.result("Antithetic variates")

        tally = Tally(run, "count")
        count_failures(tally, n)
        return tally.result(TITLE)


def count_failures(tally: Tally, n: int) -> None:
    """Add n samples to a tally. Each scores 1 if it fails and 0 if not, so the mean score is the estimate of pf."""
    run = tally.run
    run.expect(n)

    # Naming x keeps one block alive while the next is drawn. Otherwise its memory may go back to the operating
    # system each time, and fetching it again can take as long as the sampling.
    for size in run.blocks(n):
        x = run.samples(size)
        g = run.margins(x)
        tally.add(g <= 0)


def count_in_pairs(tally: Tally, n: int) -> None:
    """Add n/2 antithetic pairs to a tally. The twins are not independent, so each pair has one score between them."""
    run = tally.run
    run.expect(n)

    for size in run.blocks(n // 2):
        u = run.normals(size)
        fails = run.margins_at(u) <= 0
        twin_fails = run.margins_at(-u) <= 0  # −u stands for the uniform number 1 − v
        tally.add(np.mean([fails, twin_fails], axis=0))


def samples_to_count(pf: Real, cov: Real) -> Real:
    """Return the n at which counting has this COV. It is eq. 13.3, V = √((1 − pf)/(n pf)), solved for n."""
    return (1 - pf) / (pf * cov**2)


@by_label
def sample_size(pf: ArrayLike, cov: ArrayLike) -> Real:
    """Return how many crude samples estimate ``pf`` with this COV. It is eq. 13.3 of chapter 13, solved for n.

    Args:
        pf: The failure probability that you expect, above 0.
        cov: The coefficient of variation that you want of its estimate, as a fraction. The "error" of
            SSC-351 eq. 7.9 is twice this.

    Returns:
        The number of samples, (1 − pf)/(pf cov²). It is not rounded.

    Examples:
        >>> print(f"{sample_size(1e-3, cov=0.1):,.0f}")
        99,900
    """
    pf = fraction("pf", positive("pf", pf))
    cov = positive("cov", cov)
    matching(pf=pf, cov=cov)

    return plain(samples_to_count(pf, cov))
