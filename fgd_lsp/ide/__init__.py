"""One file per feature: offsets in, plain values out."""
