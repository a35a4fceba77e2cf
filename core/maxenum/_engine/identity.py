"""What ties a checkpoint to its search: a hash, and the request in words."""

import hashlib
import json
import reprlib
from collections.abc import Mapping
from typing import Any

from maxenum._engine.options import FIRST_OPTIONS, SearchRequest
from maxenum._engine.selection import Selection
from maxenum._properties.base import Property


def options_set(bound: Property, request: SearchRequest) -> dict[str, Any]:
    """A plan's request without its defaults, and without the algorithm."""
    fields = request.model_dump(mode="json", exclude_defaults=True, exclude={"algorithm", "params"})
    if fields.get("min_size") in (0, int(not request.complement)):
        del fields["min_size"]
    params = bound.params.model_dump(mode="json", exclude_defaults=True)
    return fields | ({"params": params} if params else {})


def search_hash(bound: Property, selection: Selection, options: Mapping[str, Any]) -> str:
    head = [options["property"], options.get("params", {})]
    head += [options.get("min_size", int(not selection.complement)), options.get("max_size")]
    head += [options.get("largest", False), selection.contains_all, selection.contains_any]
    # Any other option enters by name and only when set, so a new one changes no stored hash.
    if named := {name: value for name, value in options.items() if name not in FIRST_OPTIONS}:
        head.append(named)
    digest = hashlib.sha256(json.dumps(head, sort_keys=True).encode())
    for part in bound.fingerprint():
        digest.update(hashlib.sha256(part).digest())
    if selection.terms:
        digest.update(hashlib.sha256(selection.terms.fingerprint()).digest())
    return digest.hexdigest()[:32]


def difference(saved: Mapping[str, Any] | None, options: Mapping[str, Any]) -> str:
    """Why a checkpoint with another hash is refused."""
    opening = "The checkpoint belongs to another search"
    if not saved:
        return (
            f"{opening}. Give it with the graph, property, parameters and filters that it was "
            "made with."
        )
    there, here = _flat(saved), _flat(options)
    differing = [name for name in here | there if there.get(name) != here.get(name)]
    if not differing:
        return (
            f"{opening}: the request is the same, but the `graph` differs. Give it with the graph "
            "that it was made with, read with the same options."
        )
    clauses = [
        f"`{name[:60]}` is {_shown(there, name)} in the checkpoint and {_shown(here, name)} here"
        for name in (["property"] if "property" in differing else differing[:5])
    ]
    return f"{opening}: {'; '.join(clauses)}. Give it with the request that it holds."


def _flat(options: Mapping[str, Any]) -> dict[str, Any]:
    flat = dict(options)
    if isinstance(flat.get("params"), Mapping):
        flat |= {f"params.{name}": value for name, value in flat.pop("params").items()}
    return flat


def _shown(options: Mapping[str, Any], name: str) -> str:
    return reprlib.repr(options[name]) if name in options else "not set"
