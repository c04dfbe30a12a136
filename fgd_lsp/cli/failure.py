class CannotRunError(Exception):
    """Its message is shown to the user as one line, and the command exits with 2."""
