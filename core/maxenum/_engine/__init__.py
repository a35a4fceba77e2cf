"""All that the library, the command and the worker need in order to search."""

from maxenum._engine.advice import shortcuts
from maxenum._engine.checkpoint import START, Checkpoint, Cursor, Largest, parse_checkpoint
from maxenum._engine.driver import Driver, Ending
from maxenum._engine.options import Controls, Options, SearchRequest, parse_controls, parse_request
from maxenum._engine.plan import Plan, prepare
from maxenum._engine.progress import Estimator, Progress
from maxenum._engine.run import Run
from maxenum._engine.tallies import Tallies, best_of
from maxenum._engine.walk import Batch, Budget, Walk
from maxenum._properties.catalogue import PropertyInfo, describe

__all__ = [
    "START",
    "Batch",
    "Budget",
    "Checkpoint",
    "Controls",
    "Cursor",
    "Driver",
    "Ending",
    "Estimator",
    "Largest",
    "Options",
    "Plan",
    "Progress",
    "PropertyInfo",
    "Run",
    "SearchRequest",
    "Tallies",
    "Walk",
    "best_of",
    "describe",
    "parse_checkpoint",
    "parse_controls",
    "parse_request",
    "prepare",
    "shortcuts",
]
