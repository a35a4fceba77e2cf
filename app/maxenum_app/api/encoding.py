"""Turns a job's stored lines into a file of the format asked for."""

import asyncio
from collections.abc import AsyncGenerator, AsyncIterable, Mapping
from typing import Literal
from urllib.parse import quote

from maxenum._engine import best_of, parse_checkpoint
from maxenum._inputs import build_graph
from maxenum._outputs import Subject, encoder_for, needs_graphs
from maxenum_app.api.dependencies import load_graph
from maxenum_worker.records import Job, Solutions
from maxenum_worker.store import Store

Format = Literal["ndjson", "csv", "table", "parquet", "smarts"]

MEDIA_TYPES: Mapping[str, str] = {
    "json": "application/json",
    "ndjson": "application/x-ndjson",
    "csv": "text/csv; charset=utf-8",
    "table": "text/csv; charset=utf-8",
    "parquet": "application/vnd.apache.parquet",
    "smarts": "text/plain; charset=utf-8",
    "graphml": "application/graphml+xml",
    "svg": "image/svg+xml",
}


def file_headers(stem: str, format: str, disposition: str = "attachment") -> dict[str, str]:
    name = f"{quote(stem)}.{'table.csv' if format == 'table' else format}"
    return {
        "Content-Type": MEDIA_TYPES[format],
        "Content-Disposition": f'{disposition}; filename="{name}"',
        "Content-Security-Policy": "default-src 'none'",
        "X-Content-Type-Options": "nosniff",
    }


async def encoded(
    store: Store, owner: str, job: Job, format: Format, batches: AsyncIterable[Solutions]
) -> AsyncGenerator[bytes]:
    """The header, which may be empty, comes before the first batch is asked for."""
    if format == "ndjson":
        yield b""
        async for batch in batches:
            yield batch.lines
        return

    subject = await _subject(store, owner, job, format)
    encoder = await asyncio.to_thread(encoder_for, format, subject)
    scores: list[float] | None = None
    try:
        yield encoder.header()
        async for batch in batches:
            if subject.ranked and scores is None:
                scores = await asyncio.to_thread(
                    _scores, await store.jobs.checkpoint(owner, job.id)
                )
            own = scores and scores[batch.first : batch.end]
            yield await asyncio.to_thread(encoder.encode, batch.first, batch.lines, own)
    finally:
        ending = asyncio.get_running_loop().run_in_executor(None, encoder.finish)
    yield await ending


async def _subject(store: Store, owner: str, job: Job, format: Format) -> Subject:
    graph, other = build_graph([], []), None
    if needs_graphs(format, job.element):
        graph = await load_graph(store, owner, job.graph)
        other = None if job.other is None else await load_graph(store, owner, job.other)
    return Subject(job.property, job.params, job.element, job.top is not None, graph, other)


def _scores(checkpoint: bytes) -> list[float]:
    """A ranked job lists its solutions only once the best are known."""
    scores: list[float] = best_of(parse_checkpoint(checkpoint))["scores"]
    return scores
