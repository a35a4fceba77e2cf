"""The Lua scripts. Each change to a job is one of them, and so is atomic.

The files in shared/ are put in front of every script. shared/keys.lua spells out the layout.
"""

import hashlib
import json
from dataclasses import dataclass
from functools import cache
from importlib.resources import files
from typing import Any

# These four repeat shared/keys.lua and shared/task.lua.
LAYOUT = "1"
CHANNEL = f"maxenum:{LAYOUT}:news"
NEW_QUEUE = f"maxenum-{LAYOUT}-new"
CONTINUING_QUEUE = f"maxenum-{LAYOUT}-continuing"

LARGEST_NUMBER = 2**51
"""Lua counts in doubles, and a sum of three such numbers is still exact."""

_SHARED = [
    "keys",
    "store",
    "graph",
    "job",
    "tallies",
    "window",
    "segment",
    "room",
    "task",
    "lease",
    "life",
    "reading",
]

Reply = dict[str, Any]


@dataclass(frozen=True)
class Script:
    source: str
    sha: str


@cache
def load(name: str) -> Script:
    folder = files(__name__)
    flags, body = (folder / f"{name}.lua").read_text("utf-8").split("\n", 1)
    shared = [(folder / "shared" / f"{part}.lua").read_text("utf-8") for part in _SHARED]
    source = "\n".join([flags, *shared, body])
    return Script(source, hashlib.sha1(source.encode(), usedforsecurity=False).hexdigest())


def encode(arguments: dict[str, Any]) -> str:
    """Leave None out: Lua would read it as a value that is true."""
    return json.dumps({name: value for name, value in arguments.items() if value is not None})
