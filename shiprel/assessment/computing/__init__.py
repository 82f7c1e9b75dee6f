"""Step 2: from a ship to the findings about her, as in chapter 21. Start at ``hull_girder.assess_ship``.

Nothing here looks up a key, chooses a default or opens a file.
"""
