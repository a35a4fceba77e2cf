import bz2
import gzip
import io
import lzma
import re
import tarfile

import pytest

from maxenum import GraphError
from tests.core.readers.writers import TEXT_WRITERS, WRITERS, read, shape, values, zipped


@pytest.mark.parametrize("name", WRITERS)
def test_a_file_without_a_name_gives_the_graph_that_was_written(name):
    writer = WRITERS[name]
    for seed, nodes in enumerate([None] * 4 + [63, 64, 65] * (writer.format != "excel")):
        original, content = writer.sample(seed, nodes)
        graph = read(content)
        assert (graph.format, shape(graph)) == (writer.format, shape(original))
        assert not graph.directed
        assert shape(read(content, format=writer.format)) == shape(original)
        if writer.weights:
            (weights,) = (c for n, c in graph.edge_attributes.items() if n.lower() == "weight")
            ends = [(graph.names[u], graph.names[v]) for u, v in graph.edges]
            assert values(weights) == [original.edges[edge]["weight"] for edge in ends]


@pytest.mark.parametrize("name", [name for name in WRITERS if WRITERS[name].weights])
def test_min_weight_keeps_the_strong_edges_and_all_nodes(name):
    original, content = WRITERS[name].sample(1)
    original.remove_edges_from([(u, v) for u, v, w in original.edges(data="weight") if w < 5])
    assert shape(read(content, min_weight=5)) == shape(original)


SAVINGS = {
    "byte-order mark": lambda text: text.encode("utf-8-sig"),
    "UTF-16": lambda text: text.encode("utf-16"),
    "UTF-16 without a mark": lambda text: text.encode("utf-16-be"),
    "UTF-32": lambda text: text.encode("utf-32"),
    "Windows": lambda text: text.replace("\n", "\r\n").encode("cp1252"),
    "old Mac": lambda text: text.replace("\n", "\r").encode("mac_roman"),
    "DOS": lambda text: (text.replace("\n", "\r\n") + "\x1a").encode("cp850"),
    "blank rows": lambda text: ("\n" + text.replace("\n", "\n\n")).encode(),
    "trailing spaces": lambda text: text.replace("\n", "  \n").encode(),
    "no last line end": lambda text: text.rstrip("\n").encode(),
}


@pytest.mark.parametrize("name", TEXT_WRITERS)
def test_a_file_saved_another_way_reads_like_the_clean_one(name):
    original, content = WRITERS[name].sample(2)
    for saving, save in SAVINGS.items():
        assert shape(read(save(content.decode()))) == shape(original), saving


@pytest.mark.parametrize("name", ["dimacs", "pace", "mtx", "konect", "gml", "pajek", "dot", "csv"])
def test_keywords_can_be_in_any_case(name):
    original, content = WRITERS[name].sample(3)
    keywords = (
        r"\b(graph|node(?! \d)|edges?|id|label|source|target|vertices|tw|sym|matrix\w*|p|e)\b"
    )
    shouted = re.sub(keywords, lambda word: word[0].upper(), content.decode(), flags=re.IGNORECASE)
    assert shouted != content.decode()
    assert shape(read(shouted)) == shape(original)


def tarred(content):
    file = io.BytesIO()
    with tarfile.open(fileobj=file, mode="w:gz") as archive:
        for name, data in {"set/README": b"About this graph.", "set/graph": content}.items():
            member = tarfile.TarInfo(name)
            member.size = len(data)
            archive.addfile(member, io.BytesIO(data))
    return file.getvalue()


PACKINGS = [gzip.compress, bz2.compress, lzma.compress, lambda data: zipped({"g": data}), tarred]


@pytest.mark.parametrize("name", WRITERS)
def test_a_file_can_be_packed(name):
    original, content = WRITERS[name].sample(4)
    for pack in PACKINGS:
        assert shape(read(pack(content))) == shape(original)


@pytest.mark.parametrize("pack", PACKINGS)
def test_a_packed_file_that_was_cut_is_refused(pack):
    packed = pack(WRITERS["snap"].sample(5, 300)[1])
    with pytest.raises(GraphError, match="cut short"):
        read(packed[: len(packed) * 2 // 3])


WITH_AN_END = [
    "konect", "matrix", "bare matrix", "dimacs", "pace", "metis", "mtx", "gml", "graphml", "gexf",
    "graph6", "dot", "node-link", "xlsx",
]  # fmt: skip


@pytest.mark.parametrize("name", WITH_AN_END)
def test_a_file_that_was_cut_never_passes_in_silence(name):
    _, content = WRITERS[name].sample(6, 20)
    for tenths in range(4, 10):
        try:
            said = " ".join(read(content[: len(content) * tenths // 10]).notes)
        except GraphError as error:
            said = str(error)
        assert "cut short" in said, tenths
