"""The formatter. It rewrites the gaps between tokens, so it cannot lose or reorder anything.

Editors read line breaks and touching tokens differently. So new breaks go only between entries, the
author's stay unless srctools refuses them, and words that touch are never parted.
"""
