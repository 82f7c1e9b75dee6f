"""Due dates, extensions and penalties: how they are typed, stored and looked up. Marking applies them."""
