import sys

from fgd_lsp.cli.main import main

sys.exit(main())
