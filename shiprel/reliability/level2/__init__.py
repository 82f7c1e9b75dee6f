"""Level 2: safety indices, design points and what follows from them (chapters 10 and 11; SSC-351 §5 and Appendix 2).

Start with ``hlrf``, which has the step of eq. 10.8. ``iteration`` repeats that step, and ``form`` is the whole method.
"""
