"""Data: class kinds, types, helpers, and what each editor accepts."""
