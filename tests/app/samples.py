"""Requests whose answers are known, and the shape of a refusal."""

import itertools
import json

KITE = {"edges": [[1, 2], [2, 3], [1, 3], [3, 4]]}
KITE_TEXT = b"# a triangle with a tail\n1 2\n2 3\n1 3\n3 4\n"
KITE_CLIQUES = [[1, 2, 3], [3, 4]]


def triangles(count, **fields):
    """The request for the 3 ** count maximal independent sets of disjoint triangles."""
    edges = [[3 * t + u, 3 * t + v] for t in range(count) for u, v in [(0, 1), (1, 2), (0, 2)]]
    return {"graph": {"edges": edges}, "property": "independent_set", **fields}


def one_from_each_triangle(count):
    return [list(s) for s in itertools.product(*(range(3 * t, 3 * t + 3) for t in range(count)))]


def endless(**fields):
    return triangles(30, **fields)


def canonical(solutions):
    """Equal for equal multisets of sets."""
    return sorted(sorted(solution, key=json.dumps) for solution in solutions)


def assert_problem(response, status, code, *words):
    assert response.status_code == status, response.text
    assert response.headers["content-type"] == "application/problem+json"
    problem = response.json()
    assert (problem["status"], problem["code"]) == (status, code), problem
    assert problem["type"] and problem["title"]
    for word in words:
        assert word.lower() in problem["detail"].lower(), problem["detail"]
    return problem
