"""`python -m maxenum_worker` runs one worker, set up by `MAXENUM_*` variables."""

import sys

from maxenum_worker.slices.process import main

sys.exit(main())
