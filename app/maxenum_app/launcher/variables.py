"""`MAXENUM_*` variables that are no settings."""

import logging
import os
from difflib import get_close_matches

from maxenum_app.settings import VARIABLES

log = logging.getLogger("maxenum.launcher")


def drop_service_links() -> None:
    """For a service named NAME, Kubernetes sets NAME_PORT=tcp://ADDRESS and more, as Docker did.

    They are dropped from the environment, so that no child reads them either.
    """
    for link, value in list(os.environ.items()):
        is_link = link.endswith("_PORT") and value.startswith(("tcp://", "udp://", "sctp://"))
        if is_link and link.startswith("MAXENUM_"):
            family = (f"{link}_", f"{link.removesuffix('_PORT')}_SERVICE_")
            for name in list(os.environ):
                if name == link or name.startswith(family):
                    del os.environ[name]


def warn_of_misspelt_variables() -> None:
    for name in os.environ.keys() - VARIABLES:
        if name.startswith("MAXENUM_") and (close := get_close_matches(name, VARIABLES, 1, 0.85)):
            log.warning("The server does not read %s. Did you mean %s?", name, close[0])
