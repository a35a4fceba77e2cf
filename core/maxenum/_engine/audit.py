"""Whether the tallies of a checkpoint that was handed in can be those of its request."""

from maxenum._engine.checkpoint import Checkpoint
from maxenum._engine.options import SearchRequest
from maxenum._engine.selection import Selection
from maxenum._engine.tallies import Tallies
from maxenum._errors import CheckpointError, RequestError


def audit_tallies(saved: Checkpoint, request: SearchRequest, selection: Selection) -> Tallies:
    if saved.emitted != sum(saved.sizes.values()):
        raise CheckpointError("The checkpoint's `emitted` is not the sum of its `sizes`.")
    tallies = Tallies.of(saved)
    checks = {"largest": _fits_largest, "best": _fits_best, "memberships": _fits_memberships}
    for name, fits in checks.items():
        if not fits(tallies, request, selection):
            raise CheckpointError(f"The checkpoint's `{name}` does not fit this request.")
    return tallies


def _fits_largest(tallies: Tallies, request: SearchRequest, selection: Selection) -> bool:
    largest, filters = tallies.largest, selection.filters
    if largest is None or not request.largest:
        return largest is None and not request.largest
    if largest.pass_ == 1 and largest.size == 0:
        return tallies.emitted == 0
    listed = selection.ground.size - largest.size if request.complement else largest.size
    return filters.min_size <= largest.size <= filters.max_size and set(tallies.sizes) <= {listed}


def _fits_best(tallies: Tallies, request: SearchRequest, selection: Selection) -> bool:
    best = tallies.best
    if best is None:
        return not request.top
    if (best.top, best.least) != (selection.filters.keep, request.complement):
        return False
    try:
        solutions = {tuple(one.numbers(selection.ground)) for one in best.kept}
    except RequestError:
        return False
    sized = request.rank_by != "size" or all(one.score == len(one.names) for one in best.kept)
    listed = request.largest or tallies.emitted <= (len(best.kept) if best.proven else 0)
    return len(solutions) == len(best.kept) and sized and listed


def _fits_memberships(tallies: Tallies, request: SearchRequest, selection: Selection) -> bool:
    rows = tallies.memberships
    if rows is None or not request.memberships:
        return rows is None and not request.memberships
    numbers, counts = rows[:, 0].tolist(), rows[:, 1].tolist()
    known = len(set(numbers)) == len(numbers) and max(numbers, default=-1) < selection.ground.size
    return known and sum(counts) == sum(size * count for size, count in tallies.sizes.items())
