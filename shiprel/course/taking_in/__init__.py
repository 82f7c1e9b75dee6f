"""Taking work in: from files, however they are named, to one notebook for each student. Nothing handed in is lost.

``downloads`` is the way in. It asks ``matching`` whose each file is, and ``attempts`` chooses among a student's files.
``reading`` turns a file into a notebook, and ``pigeonhole`` stores it. No student's code is run here.
"""
