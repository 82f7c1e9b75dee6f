"""Running a master in this process as Jupyter would run it: among its files, and with its magics."""
