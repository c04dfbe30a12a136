"""A static web site with a page for each class."""
