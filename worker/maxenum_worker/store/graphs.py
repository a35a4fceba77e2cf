"""Stored graphs."""

import json

from maxenum_worker.errors import StorageFull
from maxenum_worker.records import GraphRecord, PackedGraph
from maxenum_worker.settings import StoreSettings
from maxenum_worker.store.decoding import decode_graph
from maxenum_worker.store.link import Link
from maxenum_worker.store.names import graph_id, page_mark
from maxenum_worker.store.refusals import refusal

_LARGEST_VALUE_BYTES = 512 << 20


def graph_blobs(graph: PackedGraph) -> tuple[str, bytes]:
    if len(graph.data) > _LARGEST_VALUE_BYTES:
        raise StorageFull(
            f"The graph takes {len(graph.data):,} bytes, and Redis holds at most 512 MB in one "
            "value. Search it with `maxenum run` or the library instead."
        )
    return json.dumps({**graph.summary.model_dump(), "name": graph.name}), graph.data


class Graphs:
    def __init__(self, link: Link, settings: StoreSettings) -> None:
        self._link = link
        self._settings = settings

    async def put(self, owner: str, graph: PackedGraph) -> GraphRecord:
        """Store a graph until it is deleted. Storing it again changes only its name."""
        reply = await self._link.run(
            "put_graph",
            *graph_blobs(graph),
            owner=owner,
            graph=graph.id,
            quota_bytes=self._settings.max_stored_bytes,
        )
        return decode_graph(reply)

    async def get(self, owner: str, id: str) -> GraphRecord:
        return decode_graph(await self._link.run("get_graph", owner=owner, graph=graph_id(id)))

    async def data(self, owner: str, id: str) -> bytes:
        reply = await self._link.run("get_graph", owner=owner, graph=graph_id(id))
        async with self._link.turn() as redis:
            data = await redis.hget(reply["key"], "data")
        if not isinstance(data, bytes):
            raise refusal({"refused": "no_graph", "graph": id})
        return data

    async def page(
        self, owner: str, before: str | None = None, limit: int = 100
    ) -> tuple[list[GraphRecord], str | None]:
        """Some graphs, newest first, and the `before` of the next page."""
        reply = await self._link.run(
            "list", kind="graphs", owner=owner, before=page_mark(before), limit=limit
        )
        return [decode_graph(item) for item in reply["items"]], reply.get("next")

    async def delete(self, owner: str, id: str) -> None:
        await self._link.run("delete_graph", owner=owner, graph=graph_id(id))
