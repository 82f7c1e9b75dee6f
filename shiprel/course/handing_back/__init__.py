"""Handing back: from the marked scripts alone to a table for the instructor and a page for each student."""
