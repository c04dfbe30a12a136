"""Rules that compare an FGD with its game's code. They are loaded once there is some."""
