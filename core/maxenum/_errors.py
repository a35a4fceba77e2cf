"""What the library raises. Each message names the cause and the way out."""


class MaxenumError(Exception):
    """The base of every error that maxenum raises on purpose."""


class GraphError(MaxenumError, ValueError):
    """The input cannot be read as a graph."""


class LimitError(GraphError):
    """The input is larger than a configured limit allows."""


class RequestError(MaxenumError, ValueError):
    """The property, a parameter or an option is wrong for this graph."""


class CheckpointError(RequestError):
    """The checkpoint is malformed, belongs to another search, or is not a state of this one."""
