"""A client that costs next to nothing, so that the service is what gets measured."""

import json
from collections.abc import Iterator
from http.client import HTTPConnection
from typing import Any

from tests.processes import Server

SMALL_JOB = {"graph": {"edges": [[1, 2], [2, 3], [1, 3], [3, 4]]}, "property": "clique"}


def triangles(count: int, **fields: object) -> dict[str, object]:
    """The request for the 3 ** count maximal independent sets of disjoint triangles."""
    edges = [[3 * t + u, 3 * t + v] for t in range(count) for u, v in [(0, 1), (1, 2), (0, 2)]]
    return {"graph": {"edges": edges}, "property": "independent_set", **fields}


def event_bytes(server: Server, job_id: str, query: str = "") -> Iterator[bytes]:
    """The event stream as it arrives, unparsed."""
    connection = HTTPConnection("127.0.0.1", server.port)
    try:
        connection.request("GET", f"/v1/jobs/{job_id}/events?{query}")
        response = connection.getresponse()
        if response.status != 200:
            raise RuntimeError(response.read().decode())
        while chunk := response.read1(1 << 20):
            yield chunk
    finally:
        connection.close()


def last_record(stream: bytes) -> Any:
    """The job in the stream's `end` event."""
    return json.loads(stream.rpartition(b"event: end\ndata: ")[2])


def resident_mb(server: Server, role: str) -> float:
    return sum(child.memory_info().rss for child in server.children(role)) / 1e6
