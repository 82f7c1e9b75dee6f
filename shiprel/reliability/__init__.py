"""Reliability methods. They work in any units and know nothing of ships. Their public names are in ``shiprel``.

Where the chapters write ``norm.cdf``, the library uses these quicker functions of ``scipy.special``:

=================  ==================================================================
``ndtr(u)``        Φ(u), the standard normal cumulative distribution function
``ndtri(p)``       Its inverse: the u for which Φ(u) = p
``log_ndtr(u)``    ln Φ(u), which keeps its digits far out in either tail
``ndtri_exp(y)``   The inverse of that: the u for which ln Φ(u) = y
=================  ==================================================================

A distribution's ``unchecked`` methods are its ordinary ones, without the checks of their arguments.
"""
