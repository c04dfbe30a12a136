"""What Steam, the level editors and the games say about where things are. It is only read."""
