"""Changes that rearrange a class and leave what the mapper sees as it is."""
