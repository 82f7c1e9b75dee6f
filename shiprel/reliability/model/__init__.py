"""A reliability problem: its variables, their dependence and its limit state (chapters 10 and 11)."""
