"""Text to tree and errors; decoding and the line index."""
