"""Systems: structures that can fail in several ways (chapter 14; SSC-351 §8).

- ``system``: modes that share their variables, arranged by ``cut_sets``.
- ``linear``: the same after FORM, when only their safety indices and ``mode_correlation`` (eq. 14.3) are left.
- ``bounds``: the first-order bounds (eqs. 14.1 and 14.2), and Ditlevsen's (eqs. 14.4 and 14.5).
- ``multinormal``: the integral that gives a single number.
- ``fault_tree`` and ``event_tree``: causes and consequences.
"""
