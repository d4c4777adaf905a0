"""`python -m mdga` is the `mdga` command."""

import sys

from mdga.cli import main

sys.exit(main())
