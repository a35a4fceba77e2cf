"""Writes a NetworkX graph in each format, with other people's code wherever there is some."""

import csv
import io
import json
import random
import zipfile
from dataclasses import dataclass

import networkx as nx
import openpyxl
import xlwt

from maxenum import read_graph

AWKWARD_NAMES = ["007", "1e3", "NA", "José", "Zoë Ada", "Smith, J", "O'Neil", "a;b", "x#y", "1.50"]


def read(content, name="", **options):
    file = io.BytesIO(content.encode() if isinstance(content, str) else content)
    file.name = name
    return read_graph(file, **options)


def shape(graph):
    """The nodes and edges of a maxenum or NetworkX graph, comparable between the two."""
    if isinstance(graph, nx.Graph):
        names, edges = list(graph), list(graph.edges)
    else:
        names, edges = graph.names, [(graph.names[u], graph.names[v]) for u, v in graph.edges]
    return sorted(map(str, names)), sorted(sorted(map(str, edge)) for edge in edges)


def sketch(graph):
    """As in "a-b b-c d": the edges, then the nodes without any."""
    names, edges = shape(graph)
    alone = [name for name in names if not any(name in edge for edge in edges)]
    return " ".join([*("-".join(edge) for edge in edges), *alone])


def values(column):
    return [None if code < 0 else column.values[code] for code in column.codes]


def by_networkx(write, **options):
    def writer(graph):
        file = io.BytesIO()
        write(graph, file, **options)
        return file.getvalue()

    return writer


def delimited(rows, delimiter=","):
    text = io.StringIO()
    csv.writer(text, delimiter=delimiter, lineterminator="\n").writerows(rows)
    return text.getvalue()


def edge_rows(graph):
    return [["Source", "Target", "Weight"], *graph.edges(data="weight")]


def matrix_rows(graph):
    cells = nx.to_numpy_array(graph).tolist()
    return [["", *graph], *([node, *row] for node, row in zip(graph, cells, strict=True))]


def zipped(files):
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return file.getvalue()


def xlsx(sheets):
    book, file = openpyxl.Workbook(), io.BytesIO()
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    book.save(file)
    return file.getvalue()


def xls(graph):
    book, file = xlwt.Workbook(), io.BytesIO()
    sheet = book.add_sheet("edges")
    for line, row in enumerate(edge_rows(graph)):
        for column, cell in enumerate(row):
            sheet.write(line, column, cell)
    book.save(file)
    return file.getvalue()


def numbered(header, line):
    def writer(graph):
        top = header.format(n=len(graph), m=len(graph.edges))
        return top + "".join(line.format(*edge) for edge in graph.edges(data="weight"))

    return writer


def metis(graph):
    lines = [" ".join(f"{v} {graph[u][v]['weight']}" for v in graph[u]) for u in sorted(graph)]
    return f"% weighted\n{len(graph)} {len(graph.edges)} 001\n" + "\n".join(lines) + "\n"


def dot(graph):
    nodes = [f'"{node}";' for node in graph]
    edges = [f'"{u}" -- "{v}" [weight={w}];' for u, v, w in graph.edges(data="weight")]
    return "\n".join(["graph G {", *nodes, *edges, "}"])


def sif(graph):
    return delimited([*([u, "pp", v] for u, v in graph.edges), *zip(nx.isolates(graph))], "\t")


@dataclass(frozen=True)
class Writer:
    format: str
    write: object
    names: str = "any"  # or "words", "from 0", "from 1"
    isolated: bool = True
    weights: bool = True

    def sample(self, seed, nodes=None):
        """A random graph that this format can hold, and its file."""
        chance = random.Random(seed)
        count = nodes or chance.randint(8, 24)
        names = {
            "any": AWKWARD_NAMES + [f"node {n}" for n in range(count)],
            "words": [f"né{n}" for n in range(count)],
            "from 0": range(count),
            "from 1": range(1, count + 1),
        }[self.names][:count]
        edges = list(nx.gnm_random_graph(count - 1, 2 * count, seed=seed).edges)
        chance.shuffle(edges)
        graph = nx.Graph()
        graph.add_nodes_from(names if self.isolated else [])
        graph.add_weighted_edges_from(
            (names[u], names[v], chance.randint(1, 40) / 4) for u, v in edges
        )
        content = self.write(graph)
        return graph, content.encode() if isinstance(content, str) else content


WRITERS = {
    "snap": Writer("edgelist", numbered("# Nodes\n", "{}\t{}\n"), "from 0", False, False),
    "dictionaries": Writer("edgelist", by_networkx(nx.write_edgelist), "words", False),
    "weighted": Writer("edgelist", by_networkx(nx.write_weighted_edgelist), "from 1", False),
    "konect": Writer(
        "konect", numbered("% sym posweighted\n% {m} {n} {n}\n", "{} {} {} 99\n"), "from 1"
    ),
    "csv": Writer("csv", lambda g: delimited(edge_rows(g)), isolated=False),
    "headless": Writer("csv", lambda g: delimited(edge_rows(g)[1:], ";"), isolated=False),
    "tsv": Writer("csv", lambda g: delimited(edge_rows(g), "\t"), isolated=False),
    "matrix": Writer("matrix", lambda g: delimited(matrix_rows(g))),
    "bare matrix": Writer("matrix", lambda g: delimited(nx.to_numpy_array(g), " "), "from 0"),
    "adjlist": Writer("adjlist", by_networkx(nx.write_adjlist), "from 0", weights=False),
    "xlsx": Writer("excel", lambda g: xlsx({"edges": edge_rows(g)}), isolated=False),
    "xlsx matrix": Writer("excel", lambda g: xlsx({"cells": matrix_rows(g)})),
    "xls": Writer("excel", xls, isolated=False),
    "dimacs": Writer("dimacs", numbered("c hello\np edge {n} {m}\n", "e {} {} {}\n"), "from 1"),
    "pace": Writer("pace", numbered("p tw {n} {m}\n", "{} {}\n"), "from 1", weights=False),
    "metis": Writer("metis", metis, "from 1"),
    "mtx": Writer(
        "mtx",
        numbered("%%MatrixMarket matrix coordinate real symmetric\n{n} {n} {m}\n", "{1} {0} {2}\n"),
        "from 1",
    ),
    "gml": Writer("gml", by_networkx(nx.write_gml)),
    "graphml": Writer("graphml", by_networkx(nx.write_graphml_xml)),
    "gexf": Writer("gexf", by_networkx(nx.write_gexf)),
    "pajek": Writer("pajek", by_networkx(nx.write_pajek)),
    "graph6": Writer(
        "graph6", lambda g: nx.to_graph6_bytes(g, header=False), "from 0", weights=False
    ),
    "sparse6": Writer(
        "sparse6", lambda g: nx.to_sparse6_bytes(g, header=False), "from 0", weights=False
    ),
    "dot": Writer("dot", dot),
    "sif": Writer("sif", sif, weights=False),
    "node-link": Writer(
        "json", lambda g: json.dumps(nx.node_link_data(g, edges="links"), indent=1)
    ),
    "cytoscape": Writer("json", lambda g: json.dumps(nx.cytoscape_data(g), ensure_ascii=False)),
}
TEXT_WRITERS = [name for name, writer in WRITERS.items() if writer.format != "excel"]
