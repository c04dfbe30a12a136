"""VMF and Quake maps: syntax, entities and links."""
