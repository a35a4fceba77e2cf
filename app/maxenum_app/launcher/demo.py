"""`serve --demo`: post a bundled example to the running server, as any client would."""

import shlex
from collections.abc import Iterator

import httpx
from httpx_sse import connect_sse

from maxenum_app.examples import DIRECTORY

_GRAPH = DIRECTORY / "karate.txt"
_FIELDS = {"property": "clique", "min_size": "3"}


def demonstrate(url: str, key: str | None) -> Iterator[str]:
    """The lines to show: the request, its solutions as they arrive, and commands to try."""
    headers = {"Authorization": f"Bearer {key}"} if key else {}
    yield "Demo: the maximal cliques of three or more in Zachary's karate club, over HTTP."
    with httpx.Client(base_url=url, headers=headers, timeout=60, trust_env=False) as http:
        files = {"graph": (_GRAPH.name, _GRAPH.read_bytes())}
        job = http.post("/v1/jobs", data=_FIELDS, files=files).raise_for_status().json()
        events_path = f"/v1/jobs/{job['id']}/events"
        with connect_sse(http, "GET", events_path) as source:
            for event in source.iter_sse():
                if event.event == "solutions":
                    yield from (f"  {solution}" for solution in event.json()["solutions"])
                elif event.event == "end":
                    job = event.json()
    yield f"{job['emitted']} solutions, {job['state']}."

    curl = 'curl -H "Authorization: Bearer $KEY"' if key else "curl"
    fields = " ".join(f"-F {name}={value}" for name, value in _FIELDS.items())
    yield "Try it yourself:"
    yield f"  {curl} -F {shlex.quote(f'graph=@{_GRAPH}')} {fields} {url}/v1/jobs"
    yield f"  {curl} -N {url}{events_path}"
    yield f"Or open {url} in a browser."
