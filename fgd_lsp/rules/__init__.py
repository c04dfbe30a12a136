"""One file per diagnostic, with its page and its fix."""
