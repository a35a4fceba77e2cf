"""Estimating a job's progress in a small share of its search time."""

import json
import logging
import time
from dataclasses import dataclass, replace

from maxenum._engine import Checkpoint, Estimator, Plan, Progress, Tallies
from maxenum_worker.checkpoints import checkpoint_of, tallies_of
from maxenum_worker.scripts import Reply

log = logging.getLogger("maxenum.worker")

_SAMPLE_S = 0.04
_SHARE = 0.01
# A first estimate takes up to a second of sampling, which a young job gets sooner.
_EARLY_SHARE = 0.1
_EARLY_S = 12.0


@dataclass(frozen=True)
class EstimateOrder:
    state: Reply
    probes: str
    """JSON of what earlier estimates found. It stays with the job, whose slices move around."""
    showing: bool
    search_s: float
    first: int
    workers: int


@dataclass(frozen=True)
class Estimate:
    progress: Progress | None
    probes: str
    pause_s: float
    """The search time that pays for this estimate, before which there should be no other."""
    advice: str | None = None


class Estimates:
    def __init__(self, plan: Plan) -> None:
        self._plan = plan
        self._estimator = Estimator(plan)

    def make(self, job_id: str, order: EstimateOrder, tallies: Tallies) -> Estimate:
        """`tallies` tell the pass. Their counts may be old."""
        started_at, progress = time.thread_time(), None
        self._estimator.recall(json.loads(order.probes), order.showing)
        try:
            now = replace(tallies, sizes=tallies_of(order.state, []).sizes, memberships=None)
            checkpoint = Checkpoint.model_validate_json(checkpoint_of(order.state, now))
            progress = self._estimator.update(checkpoint, _SAMPLE_S)
        except Exception as error:
            # Sampling runs ahead of the job, which must not fail at a place it has not reached.
            log.warning("job=%s has no progress estimate: %r", job_id, error)
            self._estimator = Estimator(self._plan)
        share = _EARLY_SHARE if progress is None and order.search_s < _EARLY_S else _SHARE
        spent_s = max(time.thread_time() - started_at, _SAMPLE_S)
        advice = None
        total = progress.estimated_total if progress else self._estimator.low_total
        if total and (found := int(order.state["emitted"]) - order.first) > 0:
            left = total - int(order.state["emitted"])
            advice = self._plan.advice(order.search_s * left / found / order.workers)
        return Estimate(progress, json.dumps(self._estimator.totals), spent_s / share, advice)
