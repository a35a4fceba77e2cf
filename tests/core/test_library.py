"""The library's calls as a user meets them."""

import doctest
import json

import networkx as nx
import numpy as np
import pytest

import maxenum
from maxenum import _library
from maxenum._properties.catalogue import describe
from tests.oracle import multiset

KARATE = nx.karate_club_graph()


def test_the_docstrings_examples_run():
    results = doctest.testmod(_library)
    assert results.attempted > 0
    assert results.failed == 0


@pytest.mark.parametrize("algorithm", ["auto", "reverse"])
@pytest.mark.parametrize("options", [{}, {"largest": True}, {"min_size": 4}])
def test_a_checkpoint_follows_each_solution(algorithm, options):
    options = {"k": 2, **options}
    whole = list(maxenum.maximal(KARATE, "k_plex", algorithm=algorithm, **options))
    search = maxenum.maximal(KARATE, "k_plex", algorithm=algorithm, **options)
    for listed, _ in enumerate(search, 1):
        if listed < 40 or listed % 50 == 0:
            saved = json.loads(json.dumps(search.checkpoint()))
            assert saved["emitted"] == listed
            rest = maxenum.maximal(KARATE, "k_plex", checkpoint=saved, **options)
            assert list(rest) == whole[listed:]
    assert search.finished
    assert search.checkpoint()["cursors"] == []


def test_skip_and_limit_slice_the_list():
    whole = list(maxenum.maximal(KARATE, "clique"))
    part = maxenum.maximal(KARATE, "clique", skip=5, limit=7)
    assert list(part) == whole[5:12]
    assert part.checkpoint()["emitted"] == 12
    assert not part.finished
    assert list(maxenum.maximal(KARATE, "clique", limit=0)) == []
    assert list(maxenum.maximal(KARATE, "clique", skip=100)) == []
    assert maxenum.count(KARATE, "clique", limit=7) == 7
    assert list(maxenum.maximal(KARATE, "clique", skip=np.int64(5), limit=np.int8(2))) == whole[5:7]


def test_a_search_notes_what_was_dropped_from_the_graph():
    assert maxenum.maximal(KARATE, "clique").notes == ()
    (note,) = maxenum.maximal(nx.Graph([(1, 1), (1, 2)]), "clique").notes
    assert "loop" in note


def test_a_number_is_no_sequence_of_elements():
    with pytest.raises(maxenum.RequestError, match="elements must be a sequence"):
        maxenum.maximal_sets(5, bool)


def test_a_count_that_runs_out_of_time_is_not_returned():
    with pytest.raises(TimeoutError):
        maxenum.count(nx.complete_graph(30), "spanning_forest", time_limit_s=0.01)


def test_solutions_hold_the_callers_own_nodes():
    grid = nx.grid_2d_graph(2, 3)
    assert multiset(maxenum.maximal(grid, "clique")) == multiset(grid.edges)
    around = list(maxenum.maximal(grid, "clique", contains_all=[(0, 0)]))
    assert sorted(around) == [[(0, 0), (0, 1)], [(0, 0), (1, 0)]]
    search = maxenum.maximal(grid, "matching", contains_all=[((0, 1), (0, 0))])
    first = next(search)
    assert nx.is_maximal_matching(grid, set(first))
    saved = json.dumps(search.checkpoint())
    rest = maxenum.maximal(grid, "matching", contains_all=[((0, 0), (0, 1))], checkpoint=saved)
    assert list(rest) == list(search)


def test_names_are_accepted_as_numbers_or_strings():
    assert maxenum.count(KARATE, "clique", contains_any=["0", 33]) == sum(
        0 in clique or 33 in clique for clique in nx.find_cliques(KARATE)
    )


@pytest.mark.parametrize(
    ("name", "options", "message"),
    [
        ("cliques", {}, "Did you mean clique"),
        ("k_plex", {}, "`k` is missing"),
        ("k_plex", {"k": 0}, "`k`.*greater than or equal to 1"),
        ("clique", {"k": 2}, "`k` is unknown. It takes none"),
        ("clique", {"min_size": 5, "max_size": 4}, "max_size must be at least 5"),
        ("clique", {"contains_all": [99]}, "contains_all, 99 is not a node"),
        ("clique", {"contains_any": []}, "contains_any is empty"),
        ("k_plex", {"params": "k=2"}, "params must be a dictionary"),
        ("clique", {"limit": -1}, "limit must be"),
        ("clique", {"other": KARATE}, "takes one graph"),
        ("matching", {"contains_all": [[0, 33]]}, "not an edge"),
        ("matching", {"contains_all": [0]}, "not an edge"),
        ("chordal_subgraph", {"algorithm": "branch"}, "Use reverse_basic"),
        ("chordal_subgraph", {"algorithm": "reverse"}, "not commutable. Use reverse_basic"),
        ("directed_acyclic", {}, "needs a directed graph"),
        ("pattern_free", {"patterns": []}, "at least 1"),
        ("pattern_free", {"patterns": [3]}, "pattern 1 is not a graph"),
        ("pattern_free", {"patterns": [nx.path_graph(13)]}, "13 nodes"),
    ],
)
def test_a_wrong_request_says_what_would_work(name, options, message):
    with pytest.raises(maxenum.RequestError, match=message):
        maxenum.maximal(KARATE, name, **options)


def test_the_catalogue_describes_every_property():
    entries = {entry.name: entry for entry in describe()}
    assert len(entries) >= 18
    assert all(entry.definition and entry.class_ and entry.delay for entry in entries.values())
    assert entries["k_plex"].params["required"] == ["k"]
    assert "exponential" in entries["cut"].delay
