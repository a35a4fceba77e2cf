"""A job's checkpoint, put together from the parts that Redis holds. See shared/tallies.lua."""

import json
from collections.abc import Iterable

from maxenum._engine import START, Tallies
from maxenum_worker.scripts import Reply


def tallies_of(state: Reply, texts: Iterable[bytes]) -> Tallies:
    released = [state["released_tally"]] if "released_tally" in state else []
    return Tallies.join(state["sizes"], [*released, *texts])


def checkpoint_of(state: Reply, tallies: Tallies) -> bytes:
    cursors = list(state["cursors"])
    if not cursors and (following := tallies.next_pass()):
        tallies, cursors = following, [START.model_dump_json()]
    fields = json.dumps(tallies.dump(), separators=(",", ":"), ensure_ascii=False)[1:-1]
    return f'{state["head"]},{fields},"cursors":[{",".join(cursors)}]}}'.encode()


def in_order(names: Iterable[str]) -> list[str]:
    """The names of tallies, oldest first."""
    return sorted(names, key=int)
