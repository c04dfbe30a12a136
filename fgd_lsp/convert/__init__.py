"""An FGD rewritten for another editor. `conversion.convert` is the way in."""
