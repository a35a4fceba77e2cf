"""One log format for all of the service's processes."""

import logging


def start_logging(level: str) -> None:
    """Log to standard error. Libraries speak only to warn, unless the level is "debug"."""
    logging.basicConfig(
        format="%(asctime)s %(levelname)s %(name)s[%(process)d] %(message)s",
        level="DEBUG" if level == "debug" else "WARNING",
    )
    logging.getLogger("maxenum").setLevel(level.upper())
