"""Why a service could not start."""

from maxenum import MaxenumError


class LaunchError(MaxenumError):
    """The settings, the data folder, the port or a child process stands in the way."""
