"""The rules for maps. Each is given a whole level, or one batch of its entities at a time."""
