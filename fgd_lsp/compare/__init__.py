"""What changed in meaning between two FGDs."""
