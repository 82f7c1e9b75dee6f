"""Marking: from each student's submission to a script with its marks.

``whole_class`` is the way in, and has nbgrader work on one submission at a time. nbgrader calls ``restoring``, and then
``one_notebook``. That runs the cells in a ``kernel``, where the ``probe`` reports their values for ``scoring``, and it
leaves a ``findings`` record in the notebook. Last, ``scripts`` joins those to the marks that were entered by hand.
"""
