"""Setting an assignment: from a roster and a master to a notebook for each student."""
