"""Lecture slides, made from the executed notebooks.

A chapter is read into pieces (``chapter``), which are chosen for slides (``outline``), sized and split (``fitting``),
written (``deck``), and then compared with the notebook again (``check``). Every length is in points.
"""
