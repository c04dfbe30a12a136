"""A language server and checker for FGD files.

Every module is private: the command line and the language server are the interface.
"""

__version__ = "0.1.0"
