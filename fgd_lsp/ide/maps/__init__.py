"""Editor features in a map, and the uses that maps make of an FGD."""
