"""The searches that this worker has set up lately. Setting one up costs more than a slice."""

import json
from collections import OrderedDict
from dataclasses import dataclass
from functools import partial

from maxenum import MaxenumError
from maxenum._engine import Plan, SearchRequest, prepare
from maxenum._inputs import from_bytes
from maxenum_worker.slices.estimates import Estimates
from maxenum_worker.slices.lease import Lease
from maxenum_worker.slices.link import Link

_MOST_SEARCHES = 8
_MOST_GRAPH_BYTES = 128 << 20


@dataclass(frozen=True)
class Search:
    plan: Plan
    estimates: Estimates
    graph_bytes: int


class Searches:
    def __init__(self, link: Link) -> None:
        self._link = link
        self._recent: OrderedDict[str, Search] = OrderedDict()

    def get(self, lease: Lease) -> Search:
        request = json.loads(lease.request)
        key = json.dumps([lease.graph_keys, request["search"], request["order"]])
        if key not in self._recent:
            # The job keeps its order, though its algorithm's name may stand for a newer one now.
            pinned = request["search"] | {"algorithm": request["order"]}
            self._recent[key] = self._set_up(lease, SearchRequest.model_validate(pinned))
        self._recent.move_to_end(key)
        while len(self._recent) > 1 and self._too_many():
            self._recent.popitem(last=False)
        plan = self._recent[key].plan
        if (plan.search, plan.algorithm) != (request["hash"], request["order"]):
            raise MaxenumError(
                f"This worker would run another search ({plan.algorithm}) than the job began with "
                f"({request['order']}). Install the same maxenum and plug-ins on every machine."
            )
        return self._recent[key]

    def _too_many(self) -> bool:
        graph_bytes = sum(search.graph_bytes for search in self._recent.values())
        return len(self._recent) > _MOST_SEARCHES or graph_bytes > _MOST_GRAPH_BYTES

    def _set_up(self, lease: Lease, request: SearchRequest) -> Search:
        graphs, graph_bytes = [], 0
        for key in lease.graph_keys:
            data, name = self._link.insist(partial(self._link.redis.hmget, key, "data", "object"))
            if isinstance(name, bytes) and self._link.objects:
                data = self._link.objects.graph(name.decode(), key.split(":")[3])
            if not isinstance(data, bytes):
                raise MaxenumError(
                    "The job's graph is no longer in Redis. Check that it evicts no keys."
                )
            graphs.append(from_bytes(data))
            graph_bytes += len(data)
        other = graphs[1] if len(graphs) > 1 else None
        plan = prepare(graphs[0], request, other)
        return Search(plan, Estimates(plan), graph_bytes)
