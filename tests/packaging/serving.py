"""The check that every kind of install must pass."""

import httpx
import networkx as nx

from maxenum_app import Client


def assert_serves_a_job(url, api_key=None):
    graph = nx.karate_club_graph()
    with Client(url, api_key=api_key) as client:
        listed = list(client.submit(graph, "clique"))
    assert sorted(map(sorted, listed)) == sorted(map(sorted, nx.find_cliques(graph)))
    assert "<html" in httpx.get(url).raise_for_status().text
