"""A class as the editor's property dialog shows it, in HTML, for the preview and the reference.

The markup has no script and no `style` attribute, so it works under a strict content policy.
"""
