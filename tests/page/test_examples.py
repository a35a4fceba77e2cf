"""Each bundled example gives what its description promises."""

import pytest

import maxenum
from maxenum_app.examples import DIRECTORY, EXAMPLES


def search(example):
    request = dict(example.request)
    graph = maxenum.read_graph([DIRECTORY / name for name in example.files], format=example.format)
    if example.other:
        request["other"] = maxenum.read_graph(DIRECTORY / example.other)
    return maxenum.maximal(graph, request.pop("property"), **request.pop("params", {}), **request)


@pytest.mark.parametrize("example", EXAMPLES, ids=lambda example: example.name)
def test_suggested_request_has_solutions(example):
    assert next(search(example))


def test_black_and_white_has_the_three_bc_cliques_of_the_paper():
    (example,) = (example for example in EXAMPLES if example.name == "black_and_white")
    assert sorted(map(sorted, search(example))) == [[1, 2, 3, 5, 6], [2, 5, 7, 8], [3, 4, 5]]
