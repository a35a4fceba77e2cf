"""Stored graphs. Large ones lie in the results store, if there is one."""

import contextlib
import json
import secrets
from collections.abc import AsyncIterator, Sequence

from maxenum_worker.errors import StorageFull, StoreError
from maxenum_worker.kept.objects import GRAPHS_FOLDER
from maxenum_worker.records import GraphRecord, PackedGraph
from maxenum_worker.scripts import LAYOUT, Reply
from maxenum_worker.settings import StoreSettings
from maxenum_worker.store.decoding import decode_graph
from maxenum_worker.store.kept import Kept
from maxenum_worker.store.link import Link
from maxenum_worker.store.names import bounded, graph_id, page_mark
from maxenum_worker.store.refusals import refusal

_LARGE_BYTES = 4 << 20
_STAGED_S = 600


class Graphs:
    def __init__(self, link: Link, kept: Kept, settings: StoreSettings) -> None:
        self._link, self._kept, self._settings = link, kept, settings
        self.quotas = {
            "quota_bytes": bounded(settings.max_stored_bytes),
            "kept_quota_bytes": bounded(settings.max_kept_bytes),
        }

    async def put(self, owner: str, graph: PackedGraph) -> GraphRecord:
        """Store a graph until it is deleted. Storing it again changes only its name."""
        async with self.arriving([graph], place=2) as (arriving, blobs):
            reply = await self._link.run(
                "put_graph", *blobs, owner=owner, arriving=arriving, **self.quotas
            )
        return decode_graph(reply)

    @contextlib.asynccontextmanager
    async def arriving(
        self, graphs: Sequence[PackedGraph], place: int
    ) -> AsyncIterator[tuple[list[Reply], list[bytes]]]:
        """The graphs as shared/graph.lua takes them, and the data for ARGV from `place` on."""
        arriving: list[Reply] = []
        blobs: list[bytes] = []
        async with contextlib.AsyncExitStack() as stack:
            for graph in {graph.id: graph for graph in graphs}.values():
                summary = json.dumps({**graph.summary.model_dump(), "name": graph.name})
                if len(graph.data) < _LARGE_BYTES:
                    where: Reply = {"place": place + len(blobs)}
                    blobs.append(graph.data)
                elif self._settings.results:
                    name = await stack.enter_async_context(self._kept.reserved(GRAPHS_FOLDER))
                    objects = await self._kept.required()
                    await self._kept.call(objects.put, GRAPHS_FOLDER, name, graph.data)
                    where = {"object": name}
                else:
                    where = {"staged": await stack.enter_async_context(self._staged(graph.data))}
                arriving.append(
                    {"id": graph.id, "summary": summary, "size": len(graph.data)} | where
                )
            yield arriving, blobs

    async def get(self, owner: str, id: str) -> GraphRecord:
        return decode_graph(await self._link.run("get_graph", owner=owner, graph=graph_id(id)))

    async def data(self, owner: str, id: str) -> bytes:
        reply = await self._link.run("get_graph", owner=owner, graph=graph_id(id))
        if "object" in reply:
            return await self._kept.call((await self._kept.required()).graph, reply["object"], id)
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

    @contextlib.asynccontextmanager
    async def _staged(self, data: bytes) -> AsyncIterator[str]:
        """A key that holds the data, since Lua would copy it several times."""
        if len(data) > StoreSettings.LARGEST_VALUE_BYTES:
            raise StorageFull(
                f"The graph takes {len(data):,} bytes, and Redis holds at most 512 MB in one "
                "value. Give the service a results store with MAXENUM_RESULTS."
            )
        key = f"maxenum:{LAYOUT}:staged:{secrets.token_hex(8)}"
        try:
            async with self._link.turn() as redis, redis.pipeline() as together:
                together.hset(key, mapping={"data": data})
                together.expire(key, _STAGED_S)
                await together.execute()
            yield key
        finally:
            with contextlib.suppress(StoreError):
                async with self._link.turn() as redis:
                    await redis.unlink(key)
