"""The full disjunction against SQLite and brute force."""

import random
import sqlite3
from collections import Counter
from itertools import permutations

import networkx as nx
import pytest

from maxenum import RequestError, count, maximal
from maxenum._engine import Budget, Run
from tests.core.pairs import brute_force
from tests.core.pairs.brute_force import filtered, multiset, random_filters
from tests.core.pairs.inputs import plan_for, read_tables


def random_tables(rng, schema, rows, values):
    cells = [*map(str, range(values))] * 4 + [""]
    return {
        f"t{number}": [
            {
                **{column: rng.choice(cells) for column in columns},
                f"id{number}": f"t{number}:{row + 1}",
            }
            for row in range(rng.randint(1, rows))
        ]
        for number, columns in enumerate(schema)
    }


def outer_join(tables):
    database = sqlite3.connect(":memory:")
    for name, rows in tables.items():
        database.execute(f"CREATE TABLE {name} ({', '.join(rows[0])})")
        cells = [[cell or None for cell in row.values()] for row in rows]
        database.executemany(f"INSERT INTO {name} VALUES ({', '.join('?' * len(rows[0]))})", cells)
    ids = ", ".join(f"id{number}" for number in range(len(tables)))
    joined = database.execute(f"SELECT {ids} FROM {' NATURAL FULL OUTER JOIN '.join(tables)}")
    found = [[name for name in row if name] for row in joined]
    database.close()
    return found


@pytest.mark.skipif(sqlite3.sqlite_version_info < (3, 39), reason="SQLite has no full outer join")
@pytest.mark.parametrize(("rows", "values"), [(6, 3), (40, 20), (70, 2)])
def test_a_chain_equals_sqlite(rows, values):
    for seed in range(12):
        rng = random.Random(seed)
        chain = ["a", "abx", "bxc", "c"][: 3 if values == 2 else 4]
        tables = random_tables(rng, chain, rows, values)
        found = maximal(read_tables(tables), "full_disjunction")
        assert multiset(found) == multiset(outer_join(tables)), seed


def test_any_schema_equals_brute_force():
    for seed in range(60):
        rng = random.Random(seed)
        drawn = [rng.sample("abcde", rng.randint(1, 3)) for _ in range(rng.randint(1, 5))]
        schema = [["ab", "bc", "ca"], ["ab", "bc", "cd", "da"], drawn, drawn][seed % 4]
        tables = random_tables(rng, schema, 4, 2)
        graph, everything = read_tables(tables), brute_force.full_disjunction(tables)
        for filters in [{}, random_filters(rng, everything), random_filters(rng, everything)]:
            for algorithm in ("reverse", "reverse_basic"):
                found = maximal(graph, "full_disjunction", algorithm=algorithm, **filters)
                assert multiset(found) == multiset(filtered(everything, **filters)), (seed, filters)


@pytest.mark.parametrize(
    "schema",
    [
        ["ab", "bc", "ca"],
        ["a", "ab", "b"],
        ["ab", "a", "b"],
        ["ab", "ab", "b"],
        ["ab", "bc", "cd", "da"],
    ],
)
def test_keys_that_many_rows_share_equal_brute_force(schema):
    rng = random.Random(1)
    for large, columns in enumerate(schema):
        tables = random_tables(rng, schema, 6, 2)
        tables[f"t{large}"] = [
            {column: rng.choice("00001") for column in columns} for _ in range(24 * len(schema))
        ]
        graph, everything = read_tables(tables), brute_force.full_disjunction(tables)
        one = rng.choice(everything)
        for filters in [{}, {"contains_any": one}, *({"contains_all": [row]} for row in one)]:
            found = maximal(graph, "full_disjunction", **filters)
            assert multiset(found) == multiset(filtered(everything, **filters))


@pytest.mark.parametrize("names", list(permutations("abc")))
@pytest.mark.parametrize("one_country", [False, True])
def test_a_key_that_many_rows_share_costs_few_steps_a_row(names, one_country):
    size = 1000
    countries = [{"country": "0"}, {"country": "1"}]
    people = [{"country": str(at % 2), "person": str(at)} for at in range(size)]
    orders = people[: size // 2] * 2
    graph = read_tables(dict(zip(names, (countries, people, orders), strict=True)))
    plan = plan_for(
        graph, "full_disjunction", contains_all=[f"{names[0]}:1"] if one_country else None
    )
    batch = Run(plan).advance(Budget(60, steps=30 * size), "count")
    assert (batch.stop, batch.count) == ("finished", 750 if one_country else 1500)


def test_an_empty_cell_joins_with_nothing():
    tables = {"a": [{"k": "", "x": "1"}], "b": [{"k": "", "y": "1"}, {"k": "1", "y": "2"}]}
    assert sorted(maximal(read_tables(tables), "full_disjunction")) == [["a:1"], ["b:1"], ["b:2"]]


def test_cells_join_as_written():
    tables = {"a": [{"k": "7"}, {"k": "007"}], "b": [{"k": "007"}, {"k": "7.0"}]}
    found = maximal(read_tables(tables), "full_disjunction")
    assert sorted(found) == [["a:1"], ["a:2", "b:1"], ["b:2"]]


def test_a_table_whose_rows_sort_amid_anothers():
    tables = {"a": [{"k": "1"}] * 3, "a:1": [{"k": "1"}] * 2}
    found = maximal(read_tables(tables), "full_disjunction")
    assert multiset(found) == multiset(brute_force.full_disjunction(tables))


@pytest.mark.parametrize("size", [1, 63, 64, 65])
def test_a_long_chain_of_tables(size):
    tables = {f"t{at}": [{f"c{at}": "1", f"c{at + 1}": "1"}] for at in range(size)}
    tables["t0"] *= 2
    assert Counter(map(len, maximal(read_tables(tables), "full_disjunction"))) == {size: 2}


def test_notes_say_what_joins():
    tables = {"a": [{"k": "1", "name": "x"}], "b": [{"k": "1", "name": "y"}], "c": [{"z": "1"}]}
    joined, alone = plan_for(read_tables(tables), "full_disjunction").notes
    assert joined == "'a' and 'b' join on 'k', 'name'."
    assert "'c'" in alone


def test_a_graph_is_refused():
    with pytest.raises(RequestError, match="format `tables`"):
        count(nx.path_graph(3), "full_disjunction")
