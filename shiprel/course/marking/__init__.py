"""Marking: from each student's submission to a script with its marks.

``whole_class`` is the way in, and has nbgrader work on one submission at a time. nbgrader calls ``restoring``, and then
``one_notebook``. That follows a ``run_plan`` in a ``kernel``, where the ``probe`` reports values for ``scoring``. If
one slip may explain another, ``follow_through`` runs the notebook again. A ``findings`` record is left in the notebook.
Last, ``scripts`` joins those to the marks that were entered by hand.
"""
