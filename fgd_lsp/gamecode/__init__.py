"""What a game's source code spawns and reads. It is only ever read as text."""
