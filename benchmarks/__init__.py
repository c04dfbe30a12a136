"""Measures fgd-lsp and its peers side by side. Run `python scripts/dev.py bench`."""
