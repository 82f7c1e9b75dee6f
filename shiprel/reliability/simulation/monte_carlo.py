"""Counting failures (SSC-351 §7.2 and §7.4)."""

from __future__ import annotations

from concurrent.futures import Executor

import numpy as np
from numpy.typing import ArrayLike

from shiprel.arrays import Real, Seed, count, fraction, matching, plain, positive
from shiprel.labels import by_label
from shiprel.reliability.model.problem import Problem
from shiprel.reliability.simulation.estimate import Estimate, Tally
from shiprel.reliability.simulation.run import Run

TITLE = "Crude Monte Carlo"


def monte_carlo(
    problem: Problem, n: int = 10**6, *, antithetic: bool = False, rng: Seed = None, executor: Executor | None = None
) -> Estimate:
    """Return the fraction of ``n`` samples that fail (SSC-351 eq. 7.1).

    The interval is the exact binomial one, which is on the wide side if failures are few. If none fails, ``pf`` is 0
    and the interval runs up to a one-sided 95% bound of about 3/n. Array parameters give each problem n samples.

    Args:
        problem: The limit state and its variables.
        n: The number of samples. They are drawn in blocks, so memory does not grow with it.
        antithetic: Pair each sample with its mirror image in standard normal space (§7.4.1). For a small probability
            this gains almost nothing by itself.
        rng: A seed or a NumPy Generator.
        executor: A ``concurrent.futures`` executor, such as a process pool or a Dask client's ``get_executor()``, on
            which to evaluate a costly g. The result does not depend on the number of workers.

    Examples:
        >>> from shiprel import Normal
        >>> monte_carlo(Problem(lambda u: 6 - u, {"u": Normal(0, 1)}), n=1_000, rng=1)
        Crude Monte Carlo
          failure probability  0.000e+00
          safety index         inf
          COV of the estimate  inf
          95% interval         0.00e+00 to 2.99e-03
          evaluations of g     1,000
    """
    n = count("n", n, 2 if antithetic else 1)
    with Run(problem, rng, executor, arrays=True) as run:
        if not antithetic:
            return count_failures(Tally(run, "count"), n).result(TITLE)
        tally = Tally(run, "fraction")
        run.expect(n)
        for size in run.blocks(n // 2):
            u = run.normals(size)
            tally.add(np.mean([run.margins_at(u) <= 0, run.margins_at(-u) <= 0], axis=0))
        return tally.result("Antithetic variates")


def count_failures(tally: Tally, n: int) -> Tally:
    """Add n samples to a count."""
    run = tally.run
    run.expect(n)
    for size in run.blocks(n):
        tally.add(run.margins(run.joint.draw(run.rng, size)) <= 0)  # type: ignore[arg-type]
    return tally


@by_label
def sample_size(pf: ArrayLike, cov: ArrayLike) -> Real:
    """Return how many crude samples estimate ``pf`` with this COV, (1 − pf)/(pf cov²).

    The "error" of SSC-351 eq. 7.9 is twice the COV.

    Examples:
        >>> print(f"{sample_size(1e-3, cov=0.1):,.0f}")
        99,900
    """
    pf, cov = fraction("pf", positive("pf", pf)), positive("cov", cov)
    matching(pf=pf, cov=cov)
    return plain((1 - pf) / (pf * cov**2))
