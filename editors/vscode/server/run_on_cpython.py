"""Run the server that is packed beside this file, on an installed Python."""

import sys
from pathlib import Path

if __name__ == "__main__":
    # Isolated mode leaves even the script's own folder off the path.
    sys.path.insert(0, str(Path(__file__).parent))
    from fgd_lsp.cli.main import main

    sys.exit(main())
