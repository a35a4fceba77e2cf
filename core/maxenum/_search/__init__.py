"""From a request to batches of solutions and checkpoints."""

from maxenum._search.checkpoint import START, Checkpoint, Cursor, Largest, parse_checkpoint
from maxenum._search.plan import Plan, prepare
from maxenum._search.request import SearchRequest, parse_request
from maxenum._search.run import Run
from maxenum._search.walk import Batch, Budget, Walk

__all__ = [
    "START",
    "Batch",
    "Budget",
    "Checkpoint",
    "Cursor",
    "Largest",
    "Plan",
    "Run",
    "SearchRequest",
    "Walk",
    "parse_checkpoint",
    "parse_request",
    "prepare",
]
