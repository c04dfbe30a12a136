"""Sizes past which the answer is a refusal. docs/limits.md lists them all."""

MAX_FGD_BYTES = 16 << 20
MAX_MAP_BYTES = 256 << 20
MAX_CLOSED_MAP_CHARACTERS = 64 << 20  # Past this, those read first are forgotten.
MAX_FOREIGN_FILE_BYTES = 4 << 20  # Of Steam's, a game's or a level editor's own settings.
MAX_INCLUDE_DEPTH = 64
MAX_FILES_PER_LOAD = 10_000
MAX_WORKSPACE_ENTRIES = 500_000
MAX_DIAGNOSTICS_PER_FILE = 1000
MAX_REFERENCE_ROWS = 1_000_000
MAX_CODE_BYTES = 4 << 20
MAX_CODE_ENTRIES = 200_000
MAX_LOOSE_CODE_ENTRIES = 10_000  # Beside an FGD that is in no project.
