"""The disk, paths, folders, and the store of open and read files."""
