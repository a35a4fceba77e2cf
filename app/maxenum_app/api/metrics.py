"""What `/metrics` shows: this process's requests and streams, and the store's figures."""

import time
from collections.abc import Iterator

import prometheus_client as prometheus
from prometheus_client.core import CounterMetricFamily, GaugeMetricFamily, Metric
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from maxenum_app.api.streaming import Streams
from maxenum_worker.records import Figures

_GAUGES = {
    "workers": "Workers that are alive.",
    "busy_workers": "Workers that are running a slice.",
    "queued_slices": "Slices that wait for a worker.",
    "stored_bytes": "Bytes of graphs and solutions in Redis.",
    "kept_bytes": "Bytes of graphs and solutions in the results store.",
    "results_store_up": "1 if there is a results store and it takes writes.",
    "redis_memory_bytes": "Memory that Redis uses.",
}
_COUNTERS = {
    "solutions_total": "Solutions committed.",
    "commits_total": "Commits.",
    "slices_total": "Slices started.",
    "splits_total": "Ranges split off for another worker.",
    "repaired_segments_total": "Lost segments that were computed again.",
    "expired_leases_total": "Leases that ran out.",
    "search_seconds_total": "Search time, summed over workers.",
}


class Metrics:
    def __init__(self, streams: Streams) -> None:
        self._streams = streams
        self._figures: Figures | None = None
        self._registry = prometheus.CollectorRegistry()
        self._registry.register(self)
        prometheus.ProcessCollector(registry=self._registry)
        self.requests = prometheus.Histogram(
            "maxenum_http_response_seconds",
            "Time from a request to its status line.",
            ["route", "status"],
            buckets=(0.005, 0.025, 0.1, 0.5, 2.5, 10, 60),
            registry=self._registry,
        )

    def render(self, figures: Figures | None) -> bytes:
        """`figures` is None while Redis is away."""
        self._figures = figures
        return prometheus.generate_latest(self._registry)

    def collect(self) -> Iterator[Metric]:
        streams, figures = self._streams, self._figures
        yield GaugeMetricFamily(
            "maxenum_open_streams", "Event streams and downloads.", len(streams)
        )
        yield CounterMetricFamily("maxenum_streamed_bytes", "Bytes streamed.", streams.sent_bytes)
        yield GaugeMetricFamily("maxenum_redis_up", "1 if Redis answers.", figures is not None)
        if figures is None:
            return
        jobs = GaugeMetricFamily("maxenum_jobs", "Jobs in each state.", labels=["state"])
        for state, count in figures.jobs.items():
            jobs.add_metric([state], count)
        yield jobs
        for name, text in _GAUGES.items():
            yield GaugeMetricFamily(f"maxenum_{name}", text, getattr(figures, name))
        for name, text in _COUNTERS.items():
            yield CounterMetricFamily(f"maxenum_{name}", text, getattr(figures, name))


class RequestMeter:
    """Times each request under its route's name, which no client can make up."""

    def __init__(self, app: ASGIApp, metrics: Metrics) -> None:
        self._app, self._metrics = app, metrics

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        started = time.perf_counter()

        def observe(status: int) -> None:
            route = getattr(scope.get("route"), "name", None) or "other"
            self._metrics.requests.labels(route, status).observe(time.perf_counter() - started)

        async def send_and_observe(message: Message) -> None:
            if message["type"] == "http.response.start":
                observe(message["status"])
            await send(message)

        try:
            await self._app(scope, receive, send_and_observe)
        except Exception:
            observe(500)
            raise
