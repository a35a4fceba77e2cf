"""Checks on what a client may name, made before it becomes part of a key."""

import re

from maxenum_worker.scripts import LARGEST_NUMBER
from maxenum_worker.store.refusals import refusal

_ID = re.compile(r"[0-9a-f]{1,64}")


def job_id(text: str) -> str:
    if not _ID.fullmatch(text):
        raise refusal({"refused": "no_job"})
    return text


def graph_id(text: str) -> str:
    if not _ID.fullmatch(text):
        raise refusal({"refused": "no_graph", "graph": text[:80]})
    return text


def bounded(number: int | None) -> int | None:
    """A count or position that Lua holds exactly. No search gets as far as the bound."""
    return None if number is None else min(number, LARGEST_NUMBER)


def page_mark(before: str | None) -> int | None:
    return min(int(before), 2**53) if before else None
