import bz2
import gzip
import tracemalloc

import pytest

from maxenum import GraphError, LimitError
from tests.core.readers.writers import WRITERS, read, zipped

HUGE = 10**12


@pytest.mark.parametrize(
    "text",
    [
        f"p edge {HUGE} 1\ne 1 2",
        f"p tw 2 {HUGE}\n1 2",
        f"%%MatrixMarket matrix coordinate pattern general\n{HUGE} {HUGE} 1\n1 2",
        f"%%MatrixMarket matrix array real general\n{HUGE} 1\n1",
        f"% bip unweighted\n% 1 {HUGE} 2\n1 1",
        f"% bip unweighted\n{HUGE} 1",
        f"*Vertices {HUGE}",
        f"{HUGE}\n1 2",
        f"{HUGE} 1\n2\n1\n",
        ":~~~~~~~~",
        "graph { {%s} -- {%s} }" % ((" ".join(map(str, range(10_001))),) * 2),
    ],
    ids=range(11),
)
def test_a_small_file_that_declares_too_much_is_refused_in_little_memory(text):
    tracemalloc.start()
    try:
        with pytest.raises(LimitError, match=r"max_(nodes|edges)"):
            read(text, "g.graph")
        assert tracemalloc.get_traced_memory()[1] < 30 * 2**20
    finally:
        tracemalloc.stop()


@pytest.mark.parametrize("name", WRITERS)
def test_the_limits_on_nodes_and_edges_hold_in_every_format(name):
    original, content = WRITERS[name].sample(0)
    nodes, edges = len(original), len(original.edges)
    assert len(read(content, max_nodes=nodes, max_edges=edges).edges) == edges
    with pytest.raises(LimitError, match="max_nodes"):
        read(content, max_nodes=nodes - 1)
    with pytest.raises(LimitError, match="max_edges"):
        read(content, max_edges=edges - 1)


def test_a_file_that_unpacks_to_100_gb_is_refused_early():
    bomb = gzip.compress(gzip.compress(b"1 2\n" * 2**22) * 100) * 64
    with pytest.raises(LimitError, match="max_expansion"):
        read(bomb)


@pytest.mark.parametrize("pack", [bytes, gzip.compress, bz2.compress, lambda b: zipped({"g": b})])
def test_the_unpacked_size_is_limited(pack):
    assert len(read(pack(b"1 2\n" * 250), max_unpacked_bytes=1000).edges) == 1
    with pytest.raises(LimitError, match="max_unpacked_bytes"):
        read(pack(b"1 2\n" * 251), max_unpacked_bytes=1000)


def test_packing_is_not_followed_for_ever():
    content = b"1 2"
    for _ in range(5):
        content = gzip.compress(content)
    with pytest.raises(LimitError, match="packed more than 4 times"):
        read(content)


@pytest.mark.parametrize("depth", [150, 100_000])
@pytest.mark.parametrize(
    ("start", "opening", "closing", "end"),
    [
        ('{"edges": ', "[", "]", "}"),
        ("graph [", " a [", "]", "]"),
        ("graph {", "{", "}", "}"),
        ("<graphml>", "<graph>", "</graph>", "</graphml>"),
    ],
)
def test_nesting_is_limited(start, opening, closing, end, depth):
    with pytest.raises(LimitError, match="max_nesting"):
        read(start + opening * depth + closing * depth + end)


@pytest.mark.parametrize("root", ["graphml", "gexf"])
def test_xml_entities_are_neither_fetched_nor_expanded(root, tmp_path):
    other = tmp_path / "other.txt"
    other.write_text("private")
    body = f'<{root}><graph><node id="a"><data key="k">&e;</data></node></graph></{root}>'
    for doctype in (
        f'[<!ENTITY e SYSTEM "{other.as_uri()}">]',
        '[<!ENTITY e "ha">]',
        f'SYSTEM "{other}"',
    ):
        with pytest.raises(GraphError, match="the entity 'e' is not allowed"):
            read(f"<!DOCTYPE {root} {doctype}>{body}")
