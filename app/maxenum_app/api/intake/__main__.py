"""A parser child. Its arguments are its connection's file descriptor and the API's process id."""

import contextlib
import signal
import sys
from multiprocessing.connection import Connection

from maxenum_app.api.intake.child import answer_calls
from maxenum_app.api.intake.submissions import warm_up
from maxenum_app.logs import start_logging
from maxenum_app.parent_death import end_with_parent

descriptor, parent = map(int, sys.argv[1:])
end_with_parent(parent, signal.SIGKILL)
start_logging("warning")
warm_up()
with contextlib.suppress(EOFError, ConnectionError):
    answer_calls(Connection(descriptor))
