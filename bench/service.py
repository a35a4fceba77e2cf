"""What the service adds to a search: latency, the event stream, and checkpoints."""

import json
import statistics
import time
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import ThreadPoolExecutor
from functools import partial

import igraph

import maxenum
from bench._turns import BareCount, ServedCount, take_turns
from bench._wire import SMALL_JOB, event_bytes, triangles
from bench.harness import Setup, Table, Timing, agreed_count, measure
from bench.harness.graphs import BenchGraph, choose, from_edges, gnp, load, social
from maxenum_app import Client
from maxenum_app.examples import DIRECTORY
from tests.processes import Server, wait_until

_WORKERS = 2


def run(setup: Setup) -> Iterator[Table]:
    with Server(setup.scratch / "service", workers=_WORKERS) as server:
        yield latency(setup, server)
        yield streaming(setup, server)
        yield counting(setup, server)


def latency(setup: Setup, server: Server) -> Table:
    table = Table("A small job, from its POST", "Until", "Runs", "Median ms", "Worst ms")
    karate = {"graph": ("karate.txt", (DIRECTORY / "karate.txt").read_bytes())}

    def first_solution() -> None:
        job = server.http.post("/v1/jobs", data={"property": "clique"}, files=karate).json()
        next(event for event in server.events(job["id"]) if event.event == "solutions")

    def whole_job() -> None:
        agreed_count("small job", len(server.solutions(server.submit(**SMALL_JOB)["id"])), 2)

    def worst_ms(until: str, work: Callable[[], None], runs: Iterable[object]) -> float:
        times = []
        for _ in runs:
            start = time.perf_counter()
            work()
            times.append(1000 * (time.perf_counter() - start))
        table.add(until, len(times), statistics.median(times), max(times))
        return max(times)

    server.http.get("/healthz")  # The client's own first request is slow.
    cold = worst_ms("First solution, first job after the start", first_solution, range(1))
    warm = worst_ms("First solution", first_solution, range(50))
    table.at_most("Worst ms to the first solution", max(cold, warm), 100)

    large = from_edges(setup, "large", social(500_000, 5_000_000))
    with ThreadPoolExecutor() as thread:
        upload = thread.submit(server.upload, large.path)
        worst_ms(
            "First solution, during an upload of 5 million edges",
            first_solution,
            iter(upload.done, True),
        )
        upload.result()

    busy = [server.submit(**triangles(30, count_only=True))["id"] for _ in range(4 * _WORKERS)]
    wait_until(lambda: all(server.job(job)["emitted"] for job in busy), "the endless jobs")
    behind = worst_ms(
        f"End, behind {len(busy)} endless jobs on {_WORKERS} workers", whole_job, range(20)
    )
    table.at_most("Worst ms to the end, behind endless jobs", behind, 1000)
    server.clear()
    return table


def streaming(setup: Setup, server: Server) -> Table:
    table = Table(
        "All cliques, from the POST of the file, wall seconds",
        *("Graph", "Cliques", "Stream MB", "Last byte", "Python lists", "igraph's lists", "Ratio"),
    )
    ratios = []
    published, generated = ["wiki-vote", "biogrid-yeast", "soc-epinions"], ["social-8k"]
    for name in choose(setup, published, [*generated, "communities-2k", "gnp-200-half"]):
        graph = load(setup, name)
        ours, size = min(
            (stream_cliques(server, graph) for _ in range(3)), key=lambda r: r[0].seconds
        )
        parsed = measure(partial(parse_cliques, server, graph), clock=time.perf_counter)
        theirs = igraph_cliques(graph)
        ratios.append(theirs.seconds / parsed.seconds)
        count = agreed_count(name, ours, parsed, theirs)
        table.add(name, count, size / 1e6, ours, parsed, theirs, ratios[-1])
    table.at_least("Least ratio to igraph, both building lists", min(ratios), 1)
    return table


def parse_cliques(server: Server, graph: BenchGraph) -> int:
    with Client(server.url) as client:
        job = client.submit(graph.path, "clique")
        count = len(list(job))
        job.delete()
    return count


def stream_cliques(server: Server, graph: BenchGraph) -> tuple[Timing, int]:
    """The time of a one-worker job from upload to last byte, and the bytes streamed."""
    files = {"graph": (graph.path.name, graph.path.read_bytes())}
    start = time.perf_counter()
    job = server.http.post("/v1/jobs", data={"property": "clique"}, files=files).json()
    chunks = list(event_bytes(server, job["id"]))
    seconds = time.perf_counter() - start
    server.clear()
    stream = b"".join(chunks)
    data = (line[6:] for line in stream.split(b"\n") if line.startswith(b"data: "))
    return Timing(seconds, sum(len(json.loads(d).get("solutions", [])) for d in data)), len(stream)


def igraph_cliques(graph: BenchGraph) -> Timing:
    peer = igraph.Graph(graph.nodes, graph.edges.tolist())
    return measure(lambda: len(peer.maximal_cliques()), clock=time.perf_counter, patience_s=3)


def counting(setup: Setup, server: Server) -> Table:
    table = Table(
        "Counting cliques, in turns, wall seconds",
        *("Graph", "Cliques", "Library", "Service", "Of which searching", "Service / library"),
    )
    nodes, wanted_s = 400, 60 if setup.full else 8
    trial = library_count(from_edges(setup, "trial", gnp(nodes, 0.5)))
    # The time grows with about this power of the nodes.
    nodes = int(nodes * (wanted_s / trial.seconds) ** (1 / 6.5))
    graph = from_edges(setup, f"gnp-{nodes}-half", gnp(nodes, 0.5))
    bare = BareCount(maxenum.read_graph(graph.path), "clique")
    served = ServedCount(server, graph=server.upload(graph.path), property="clique")
    take_turns(bare, served)
    count = agreed_count(graph.name, bare.timing, served.timing)
    ratio = served.wall_s / bare.wall_s
    table.add(graph.name, count, bare.timing, served.timing, served.search_s, ratio)
    table.at_most("Service to library", ratio, 1.05)
    return table


def library_count(graph: BenchGraph) -> Timing:
    loaded = maxenum.read_graph(graph.path)
    return measure(lambda: maxenum.count(loaded, "clique"), clock=time.perf_counter, repeats=1)
