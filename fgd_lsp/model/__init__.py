"""Workspace, configuration, includes, symbol index and inheritance."""
