"""From a request to batches of solutions and checkpoints."""

from maxenum._engine.checkpoint import START, Checkpoint, Cursor, Largest, parse_checkpoint
from maxenum._engine.plan import Plan, prepare
from maxenum._engine.progress import Estimator, Progress
from maxenum._engine.request import SearchRequest, parse_request
from maxenum._engine.run import Run
from maxenum._engine.walk import Batch, Budget, Walk
from maxenum._properties.catalogue import PropertyInfo, describe

__all__ = [
    "START",
    "Batch",
    "Budget",
    "Checkpoint",
    "Cursor",
    "Estimator",
    "Largest",
    "Plan",
    "Progress",
    "PropertyInfo",
    "Run",
    "SearchRequest",
    "Walk",
    "describe",
    "parse_checkpoint",
    "parse_request",
    "prepare",
]
