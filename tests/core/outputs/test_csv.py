import csv
import io
import json

from maxenum._inputs.inline import from_inline
from maxenum._outputs.csv import csv_header, csv_rows
from tests.core.readers.writers import read, zipped

EMPTY = from_inline({"edges": []})


def exported(solutions, element="node", graph=EMPTY):
    lines = "".join(json.dumps(solution) + "\n" for solution in solutions).encode()
    data = csv_header(graph, element) + csv_rows(lines, graph, element)
    return list(csv.reader(io.StringIO(data.decode(), newline="")))


def test_names_come_back_as_written():
    names = ["José", 'a "b", c', "x\ny", " p", "[1]", "-1.5", "a;=1"]
    assert exported([names, [""]]) == [names, [""]]
    assert exported([[1, -2], [3]]) == [["1", "-2"], ["3"]]
    assert exported([]) == []


def test_a_formula_stays_text():
    names = ["=1+1", "+A1", "-A1", "@SUM(A1)", "\t=1", "\r=1", " =1", "-1+1"]
    assert exported([names]) == [["'" + name for name in names]]


def test_edges_and_pairs_are_json_text():
    solution = [[["=a", "b"], [1, 2]], [["b", "c"], [2, 3]]]
    (row,) = exported([solution], "edge_pair")
    assert list(map(json.loads, row)) == solution


def test_rows_of_tables_are_joined():
    tables = read(zipped({"a.csv": "k,=x\n1,=2\n,3", "b.csv": "k,y\n1,z"}), format="tables")
    rows = exported([["a:1", "b:1"], ["a:2"]], "row", tables)
    assert rows == [["k", "'=x", "y"], ["1", "'=2", "z"], ["", "3", ""]]
