"""The table of solutions, as CSV and as Parquet, against rows that plain Python makes."""

import csv
import io
import json
import threading

import pyarrow.parquet as pq
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from maxenum._inputs import from_inline
from maxenum._outputs import Subject, encoder_for, memberships_file, readable
from tests.processes import wait_until

AWKWARD = [
    "",
    "José",
    'a "b", c',
    "x\ny",
    "back\\",
    "\\u00e9",
    "[1]",
    "a;b",
    "😀",
    "\x1b[2J",
    "],[",
]
COLUMNS = {
    "node": ["node"],
    "row": ["row"],
    "edge": ["source", "target"],
    "node_pair": ["node", "other_node"],
    "edge_pair": ["source", "target", "other_source", "other_target"],
}


def subject(element="node", names=AWKWARD, ranked=False):
    graph, other = (from_inline({"nodes": list(one), "edges": []}) for one in (names, [-7, 0, 9]))
    return Subject("any", {}, element, ranked, graph, other)


def as_lines(solutions):
    return "".join(json.dumps(one, separators=(",", ":")) + "\n" for one in solutions).encode()


def written(format, subject, batches, first=0, scores=None):
    encoder = encoder_for(format, subject)
    data = encoder.header()
    for solutions in batches:
        data += encoder.encode(first, as_lines(solutions), scores)
        first += len(solutions)
    return data + encoder.finish()


def read_csv(data):
    return list(csv.reader(io.StringIO(data.decode(), newline="")))


def flat(element):
    return [n for part in element for n in flat(part)] if isinstance(element, list) else [element]


@pytest.mark.parametrize("element", COLUMNS)
@settings(max_examples=15, derandomize=True, deadline=None)
@given(data=st.data())
def test_one_row_for_each_element(element, data):
    name, image = st.sampled_from(AWKWARD), st.sampled_from([-7, 0, 9])
    edge, image_edge = st.tuples(name, name).map(list), st.tuples(image, image).map(list)
    item = {
        "edge": edge,
        "node_pair": st.tuples(name, image).map(list),
        "edge_pair": st.tuples(edge, image_edge).map(list),
    }.get(element, name)
    batches = data.draw(st.lists(st.lists(st.lists(item, max_size=3), max_size=3), max_size=3))
    header, first = ["solution", "size", *COLUMNS[element]], 2**40
    solutions = enumerate((one for batch in batches for one in batch), first)
    rows = [[at, len(one), *flat(item)] for at, one in solutions for item in one]

    table = pq.read_table(io.BytesIO(written("parquet", subject(element), batches, first)))
    assert table.column_names == header
    assert [list(row.values()) for row in table.to_pylist()] == rows
    text = read_csv(written("table", subject(element), batches, first))
    assert text == [header, *([str(cell) for cell in row] for row in rows)]


def test_a_formula_stays_text_in_csv_and_itself_in_parquet():
    names = ["=1+1", "+A1", "-A1", "@SUM(A1)", "\t=1", " =1"]
    _, *rows = read_csv(written("table", subject(names=names), [[names]]))
    assert [row[2] for row in rows] == ["'" + name for name in names]
    table = pq.read_table(io.BytesIO(written("parquet", subject(names=names), [[names]])))
    assert table["node"].to_pylist() == names


def test_sides_and_scores():
    nodes = [["u", {"side": "left"}], ["x", {"side": "right"}]]
    of = Subject("biclique", {}, "node", True, from_inline({"nodes": nodes, "edges": []}), None)
    assert read_csv(written("table", of, [[["u", "x"], ["x"]]], scores=[3, -0.25])) == [
        ["solution", "size", "node", "side", "score"],
        ["0", "2", "u", "left", "3"],
        ["0", "2", "x", "right", "3"],
        ["1", "1", "x", "right", "-0.25"],
    ]


def test_parquet_leaves_as_it_is_written_and_ends_its_thread():
    encoder = encoder_for("parquet", subject(names=range(65)))
    lines = as_lines([list(range(65))]) * 5000
    early = b"".join(encoder.encode(5000 * turn, lines) for turn in range(4))
    table = pq.read_table(io.BytesIO(early + (rest := encoder.finish())))
    assert len(early) > len(rest)
    assert (table.num_rows, table["solution"][-1].as_py()) == (65 * 20_000, 19_999)
    wait_until(lambda: all(t.name != "parquet" for t in threading.enumerate()), "the thread's end")


@pytest.mark.parametrize("lines", [b"[1,99]\n", b"[1,2", b'["1\n', b"[[1,2],[1]]\n"])
def test_damaged_lines_are_never_a_shorter_table(lines):
    with pytest.raises(ValueError, match=r"solution|line"):
        encoder_for("table", subject("edge", [1, 2])).encode(0, lines)


@settings(max_examples=100, derandomize=True, deadline=None)
@given(st.lists(st.text(st.characters() | st.sampled_from('\\u"\ud83d\x9b\x7f\u202e😀'))))
def test_readable_lines_are_the_same_json_without_raw_controls(names):
    text = readable(as_lines([names])).decode()
    assert json.loads(text) == json.loads(as_lines([names]))
    assert not any(c < " " or "\x7f" <= c <= "\x9f" or c in "\u2028\u202e" for c in text[:-1])


def test_readable_lines_have_letters():
    assert readable(as_lines([["José", "中", "😀", "\\u00e9"]])).decode() == (
        '["José","中","😀","\\\\u00e9"]\n'
    )


def test_memberships_are_a_node_or_edge_table():
    assert read_csv(memberships_file("csv", "node", [["=a", 2, 3]])) == [
        ["id", "count", "largest"],
        ["'=a", "2", "3"],
    ]
    table = pq.read_table(io.BytesIO(memberships_file("parquet", "edge", [[["a", "b"], 2, 3]])))
    assert table.to_pylist() == [{"source": "a", "target": "b", "count": 2, "largest": 3}]
