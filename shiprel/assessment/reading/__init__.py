"""Step 1: from a ship file or a dictionary to a checked, frozen ship. Start at ``ship_file.read_ship``.

Only this package knows the keys, fills in defaults, and opens the files that a ship file names.
"""
