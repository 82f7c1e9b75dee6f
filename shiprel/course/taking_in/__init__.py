"""Taking work in: from files, however they are named, to one notebook for each student. Nothing handed in is lost.

``downloads`` is the way in, and the rest come in this order. No student's code is run here.

    arrivals, zips              list the files, and unpack them
    sorting                     says whose each is, with ``senders`` for a system's names and ``matching`` for others
    tray                        keeps those that are in doubt until the instructor has settled them
    rivals, attempts            choose among one student's files
    reading, pigeonhole         turn a file into a notebook, and store it
"""
