"""Simulation: failure probabilities by sampling, each with its own error (chapter 13; SSC-351 §7).

The methods, in the chapter's order:

- ``monte_carlo``: counting failures, and the samples that it needs (eq. 13.3).
- ``conditional``: conditional expectation (eq. 13.4).
- ``importance``: importance sampling (eq. 13.5), from a density of ``mixture``.
- ``subset``: subset simulation.
- ``adaptive_importance``: adaptive importance sampling, with ``failure_regions``, ``clustering`` and ``mixture_fit``.
- ``failure_probability``: the choice among those methods.
- ``response_surface`` and ``margin_fit``: the two that sample a stand-in.

Each method draws its samples from a ``run``, adds their scores to a ``tally``, and returns an ``estimate``.
An array of points has a column for each point, and a row for each variable.
"""
