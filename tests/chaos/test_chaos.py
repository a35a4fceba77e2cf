"""Jobs give exactly their undisturbed solutions, whatever happens to the cluster meanwhile.

CHAOS_FAULTS sets the number of faults, and CHAOS_SEED their order.
"""

import os
import random
import time
from collections import Counter

import networkx as nx
import pytest

from tests.chaos.clients import Client, Search
from tests.chaos.cluster import Cluster
from tests.processes import PATIENCE_S, wait_until
from tests.s3 import S3
from tests.worker.rig import triangles

FAULTS = int(os.environ.get("CHAOS_FAULTS", 12))
SEED = int(os.environ.get("CHAOS_SEED", 1))

EVERY_FAULT = [
    *[Cluster.freeze_worker] * 4,
    *[Cluster.kill_worker] * 2,
    *[Cluster.drop_connections] * 2,
    *[Cluster.kill_redis] * 2,
    Cluster.stop_worker,
    Cluster.kill_api,
]
STORE_FAULTS = [
    Cluster.kill_worker_before_its_commit,
    Cluster.take_store_away,
    Cluster.slow_store,
    Cluster.fill_store,
    Cluster.lose_last_second,
    Cluster.kill_api,
]

# Few solutions for much work keep the workers in mid-slice. Many for little fill the window.
# A frozen worker does harm only if its job is still running when it wakes, a second later.
REVERSE = Search(
    nx.gnp_random_graph(240, 0.5, seed=1),
    {"property": "clique", "algorithm": "reverse", "min_size": 9},
)
BRANCH = Search(
    nx.gnp_random_graph(420, 0.5, seed=2),
    {"property": "clique", "algorithm": "branch", "min_size": 11},
)
FLOOD = Search(triangles(12), {"property": "independent_set"})

EPOCH_CHECK = " and lease.epoch == epoch"


def storm(folder, jobs, kinds, count, without=None, bucket=None):
    """Inflict faults until `count` is reached or a client complains. Return the complaints."""
    chance, inflicted = random.Random(SEED), Counter()
    with Cluster(folder, chance, without, bucket) as cluster:
        cluster.start()
        clients = cluster.clients = [Client(cluster.api.url, search, **job) for search, job in jobs]

        def complaints():
            return [client.complaint for client in clients if client.complaint]

        for client in clients:
            client.may_lose_jobs = Cluster.lose_last_second in kinds
            cluster.callback(client.quit)
            client.start()
        deck = []
        while inflicted.total() < count and not complaints():
            deck = deck or chance.sample(kinds, len(kinds))
            fault = deck.pop()
            time.sleep(chance.uniform(0, 0.4))
            fault(cluster)
            inflicted[fault.__name__] += 1

        for client in clients:
            client.last_round.set()
        wait_until(
            lambda: complaints() or not any(client.is_alive() for client in clients),
            "the last jobs",
            2 * PATIENCE_S,
        )
        assert all(worker.alive for worker in cluster.workers), "a worker gave up"
        print(f"{dict(inflicted)}; jobs checked: {[client.finished_jobs for client in clients]}")
        if not complaints():
            cluster.await_no_garbage()
        return complaints()


@pytest.mark.timeout(300 + 10 * FAULTS)
def test_solutions_are_exact_under_faults(tmp_path):
    jobs = [
        (REVERSE, {}),
        (REVERSE, {"workers": 3, "limit": len(REVERSE.undisturbed) // 2}),
        (BRANCH, {"workers": 3}),
        (BRANCH, {"count_only": True}),
        (FLOOD, {}),
    ]
    assert storm(tmp_path, jobs, EVERY_FAULT, FAULTS) == []


@pytest.mark.timeout(300 + 10 * FAULTS)
def test_kept_results_are_exact_under_faults_and_leave_no_garbage(tmp_path, monkeypatch):
    """One worker a job, since a parallel job answers a lost second with an error."""
    with S3(tmp_path) as bucket:
        for name, value in bucket.variables.items():
            monkeypatch.setenv(name, value)
        assert storm(tmp_path, [(FLOOD, {})] * 2, STORE_FAULTS, FAULTS // 2, bucket=bucket) == []


def test_without_the_epoch_check_the_same_storm_finds_wrong_solutions(tmp_path):
    """Only a frozen worker comes back with a stale lease, so the other faults are left out."""
    complaints = storm(tmp_path, [(REVERSE, {})] * 2, [Cluster.freeze_worker], 150, EPOCH_CHECK)
    assert any("wrong solutions" in complaint for complaint in complaints)
