"""Which files are code, by the ends of their names."""

C = (".c", ".cc", ".cpp", ".cxx", ".h", ".hh", ".hpp", ".inc", ".inl")
QUAKEC_FILES = (".qc", ".qh", ".hc")
QUAKEC_PROJECT = ".src"
SCRIPTS = (".as", ".def", ".lua", ".nut", ".sma", ".sp")
COMPILED = (*C, *QUAKEC_FILES)
SUFFIXES = (*COMPILED, QUAKEC_PROJECT, *SCRIPTS)
