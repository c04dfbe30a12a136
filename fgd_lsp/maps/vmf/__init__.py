"""The Valve Map Format, which Hammer writes for Source games."""
