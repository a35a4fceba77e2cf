"""Files of rows and cells: what is taken for a header, a title, a comment, a matrix or a name."""

import csv
import io
import random

import pytest

from maxenum import GraphError
from maxenum._inputs import Limits
from maxenum._inputs.tabular.rows import scan
from tests.core.readers.writers import read, sketch, values

READINGS = {
    "empty": ("", ""),
    "only comments": ("# nothing\n", ""),
    "only a header": ("source,target\n", ""),
    "a loop keeps its node": ("1 1\n2 3", "2-3 1"),
    "comments": ("#top\n% more\n1 2 # why\n#2 3\n3 4", "1-2 3-4"),
    "comment after a tab": ("#\tNote\n1\t2\n2\t3", "1-2 2-3"),
    "slashes": ("// top\n1 2", "1-2"),
    "an edge struck out": ("a,b\n#b,c\nc,a", "a-b a-c"),
    "hashtags": ("#go #c\n#c #java", "#c-#go #c-#java"),
    "a hashtag in CSV": ("from,to\n#go,ann\nann,bo", "#go-ann ann-bo"),
    "a marked header": ("#node1\tnode2\tscore\na\tb\t1", "a-b"),
    "letters are names": ("a,b\nc,d", "a-b c-d"),
    "numbered names": ("node1,node2\nnode3,node4", "node1-node2 node3-node4"),
    "one edge of numbered names": ("v1,v2", "v1-v2"),
    "from and to as names": ("from to\nto go\ngo from", "from-go from-to go-to"),
    "letters above numbers": ("u v\n1 2", "1-2"),
    "roles": ("Employee,Manager\nAl,Bo", "Al-Bo"),
    "a name above numbers": ("hub 1\n2 1\n2 3", "1-2 1-hub 2-3"),
    "ends in any column": ("weight,TARGET,Source\n1,a,b", "a-b"),
    "a time first": ("time,i,j\n9,1,2\n8,2,3", "1-2 2-3"),
    "an id first": ("id,gene,drug\n1,a,b\n2,b,c", "a-b b-c"),
    "an id that is an end": ("id,friend,since\n1,2,2001\n2,3,2002", "1-2 2-3"),
    "pandas' index": (",0,1\n0,5,6\n1,6,7\n2,7,8", "5-6 6-7 7-8"),
    "R's row names": ('"from" "to"\n"1" "a" "b"\n"2" "b" "c"', "a-b b-c"),
    "R's row names before numbers": ('"V1" "V2"\n"1" 5 6\n"2" 6 1\n"3" 1 2', "1-2 1-6 5-6"),
    "R's row names of a subset": ('"from" "to"\n"7" "a" "b"\n"3" "b" "c"', "a-b b-c"),
    "R's row names and weights": ('"from" "to" "weight"\n"1" 5 6 0.5\n"2" 6 7 2', "5-6 6-7"),
    "a weight without a name": ("from to\n1 2 0.5\n2 3 1.5", "1-2 2-3"),
    "a title above weights": ("My network\n1 2 5\n2 3 7", "1-2 2-3"),
    "pandas' columns": ("0,1\na,b\nb,c", "a-b b-c"),
    "pandas' columns with weights": ("0,1,2\na,b,5\nb,c,7", "a-b b-c"),
    "the edge from 0 to 1": ("0,1\n1,2", "0-1 1-2"),
    "a source that is a database": ("TF,Target,Source\na,b,KEGG\nb,c,KEGG", "a-b b-c"),
    "a target before its source": ("kind,target,source\nx,a,b\nx,b,c", "a-b b-c"),
    "ends in later columns": ("date,amount,from,to\n2020-01-02,5,a,b\n2020-01-03,7,b,c", "a-b b-c"),
    "numbers in later columns": ("id,time,sender,receiver\n1,50,7,8\n2,60,8,9", "7-8 8-9"),
    "numbered ends later": ("type,score,gene1,gene2\nx,5,a,b\ny,7,b,c", "a-b b-c"),
    "years in later columns": ("person,company,from,to\na,X,1990,1995\na,Y,1995,1999", "X-a Y-a"),
    "an empty comment": ("# friends\n#\n1 2", "1-2"),
    "R's default names and a weight": (
        '"","V1","V2","weight"\n"1",1,2,0.5\n"2",2,3,0.7\n"3",3,4,0.2\n"4",4,1,0.9',
        "1-2 1-4 2-3 3-4",
    ),
    "R's names without quotes": ("V1 V2\n1 5 6\n2 6 7\n3 7 8", "5-6 6-7 7-8"),
    "R without quotes": ("gene\tpartner\n1\t5\t6\n2\t6\t7", "5-6 6-7"),
    "months in later columns": ("who,firm,from,to\na,X,,May\na,Y,May,June", "X-a Y-a"),
    "genres in later columns": ("user,movie,genre1,genre2\na,X,p,q\na,Y,q,r", "X-a Y-a"),
    "labels before the ends": ("name,target,source\ne1,X,a\ne2,Y,a\ne3,X,b", "X-a X-b Y-a"),
    "edges in groups": ("# 1\n1 2\n1 3\n# 2\n2 3", "1-2 1-3 2-3"),
    "an empty comment among edges": ("1 2\n2 3\n3 1\n#\n1 3", "1-2 1-3 2-3"),
    "sections": ("# family\na b\n# work\nb c", "a-b b-c"),
    "a header twice": ("source,target\na,b\nsource,target\nb,c", "a-b b-c"),
    "a title": ("My network,,\n,,\nsource,target,weight\na,b,1", "a-b"),
    "a title with a comma": ("Friends, 2020\nsource,target\na,b", "a-b"),
    "a title above numbers": ("My own network\n1 2\n2 3", "1-2 2-3"),
    "an empty margin": (",,\n,source,target\n,a,b", "a-b"),
    "totals": ("from,to,n\na,b,1\nb,c,2\nTotal,,3", "a-b b-c"),
    "an empty end": ("source,target\na,b\nc,", "a-b c"),
    "Excel's hint": ("sep=;\na,1;b\nb;c", "a,1-b b-c"),
    "spaces in names": ("New York\tReno\nReno\tSan Jose", "New York-Reno Reno-San Jose"),
    "commas in names": ("Doe, J;Roe, A\nRoe, A;Poe, E", "Doe, J-Roe, A Poe, E-Roe, A"),
    "bars in names": ("s|1 s|2\ns|2 s|3", "s|1-s|2 s|2-s|3"),
    "commas in quotes": ('from to when\na b "[1, 2]"\nb c "[3, 4]"', "a-b b-c"),
    "tabs and spaces": ("1\t2\n2 3\n3 \t 4", "1-2 2-3 3-4"),
    "decimal commas": ("1 2 0,5\n2 3 1,5", "1-2 2-3"),
    "optional weights": ("1 2 0.5\n2 3\n3 4 1", "1-2 2-3 3-4"),
    "printed tuples": ("('a', 'b')\n('b', 'c')", "a-b b-c"),
    "tuples as names": ("(0, 0) (0, 1) {}", "(0, 0)-(0, 1)"),
    "arrows": ("a -> b;\nb -> c;", "a-b b-c"),
    "counts first": ("6 5\n1 2\n2 3\n3 4\n4 1\n1 3", "1-2 1-3 1-4 2-3 3-4 5-6"),
    "surely counts": ("5 5 2\n1 2\n2 3", "1-2 2-3 4 5"),
    "three weighted edges": ("1 2 3\n2 3 4\n3 1 5", "1-2 1-3 2-3"),
    "a bare matrix": ("0 1 1\n1 0 0\n1 0 0", "0-1 0-2"),
    "a matrix under its size": ("3\n0 1 1\n1 0 0\n1 0 0", "0-1 0-2"),
    "labels above": ("a,b,c\n0,1,0\n1,0,0\n0,0,0", "a-b c"),
    "no corner": ("a b c\na 0 1 0\nb 1 0 0\nc 0 0 0", "a-b c"),
    "numbers as labels": ("id,4,5,6\n4,0,1,0\n5,1,0,0\n6,0,0,0", "4-5 6"),
    "columns in another order": (",c,b,a\na,0,1,0\nb,0,0,1\nc,0,0,0", "a-b c"),
    "a triangle": (",a,b,c\na,0\nb,2,0\nc,0,0,0", "a-b c"),
    "a triangle without its empty row": (",a,b,c\nb,1,,\nc,0,1,\nd,0,0,1", "a-b b-c c-d"),
    "sources against targets": (",b,c,d\na,1,0,0\nb,0,1,0\nc,0,0,1\ne,0,0,1", "a-b b-c c-d d-e"),
    "numbered sources and targets": (
        "from,2,3,4,5\n1,1,1,0,0\n2,0,1,0,0\n4,0,0,0,1",
        "1-2 1-3 2-3 4-5",
    ),
    "rows from 0, columns from 1": (",1,2,3\n0,0,1,0\n1,1,0,0\n2,0,0,0", "1-2 3"),
    "kinds before numbered ends": (
        "type,db,from,to\npp,x,1,2\npp,x,2,3\npp,x,4,5",
        "1-2 2-3 4-5",
    ),
    "a sparse pivot table": ("from,5,6,7,8\n1,2,,,\n2,,3,,\n3,,,4,4", "1-5 2-6 3-7 3-8"),
    "R's columns over pandas' rows": (",V1,V2,V3\n0,0,1,0\n1,0,0,1\n2,1,0,0", "0-1 0-2 1-2"),
    "a shortened label among arcs": (",An,b,c\nAnn,0,1,0\nb,0,0,1\nc,1,0,0", "Ann-b Ann-c b-c"),
    "a numbered triangle": (",1,2,3\n0,1,0,1\n1,,1,0\n2,,,0", "0-1 0-3 1-2"),
    "columns numbered by R": (",V1,V2,V3\na,0,2,0\nb,2,0,0\nc,0,0,0", "a-b c"),
    "few that are both": (",b,x,y\na,1,0,0\nb,0,1,0\nc,0,0,1", "a-b b-x c-y"),
    "labels respelled by R": (",c,a.b,X1\na b,1,0,0\n1,0,0,0\nc,0,1,0", "a b-c 1"),
    "a shortened label": (",a,b,C\na,0,0,1\nb,0,0,0\ncarl,1,0,0", "a-carl b"),
    "rows numbered by pandas": (",a,b,c\n0,0,1,0\n1,1,0,0\n2,0,0,0", "a-b c"),
    "rows numbered by R": ('"","a","b","c"\n"1",0,1,0\n"2",1,0,0\n"3",0,0,0', "a-b c"),
    "two modes in a square": (",X,Y,Z\n1,1,1,0\n2,0,0,1\n3,1,0,0", "1-X 1-Y 2-Z 3-X"),
    "a matrix with totals": (
        ",a,b,c,Total\na,0,2,0,2\nb,2,0,0,2\nc,0,0,0,0\nTotal,2,2,0,4",
        "a-b c",
    ),
    "a pivot table": (
        "Count,Column Labels\nRow Labels,X,Y,Z,Grand Total\n"
        "al,1,,1,2\nbo,,1,,1\nGrand Total,1,1,1,3",
        "X-al Y-bo Z-al",
    ),
    "a node named Total": (",a,b,Total\na,0,0,1\nb,0,0,0\nTotal,1,0,0", "Total-a b"),
    "weights with a loop": ("0 2 0 3\n2 5 4 0\n0 4 0 0\n3 0 0 0", "0-1 0-3 1-2"),
    "two modes": ("who,X,Y,Z\nal,1,0,0\nbo,0,1,0", "X-al Y-bo Z"),
    "neighbours": ("a b c d\nb c\ne", "a-b a-c a-d b-c e"),
    "mutual neighbours": ("1 2 3\n2 1 3\n3 1 2", "1-2 1-3 2-3"),
    "colons": ("a: b, c\nd:", "a-b a-c d"),
    "SIF": ("a pp b c\nd", "a-b a-c d"),
    "labelled edges": ("a b red\nb c blue", "a-b b-c"),
    "element symbols": ("C N\nN O", "C-N N-O"),
}


@pytest.mark.parametrize(("text", "expected"), READINGS.values(), ids=READINGS)
def test_rows_are_read_as_a_person_would(text, expected):
    assert sketch(read(text)) == expected


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("1 2\n\n# note\n3\n4 5", "line 4: '3' has one name.*format=adjlist"),
        ("1 2\n2 3\nthis is no edge", "line 3: .* has 4 cells"),
        ("New York Reno\nReno Miami\nMiami Waco", "line 1: .*Quote names"),
        ("source,target\nDoe, J,Bo\nBo,Al", "line 2: .* has 3 cells"),
        ("1 2\n2 3 4\n3 4", "format=adjlist.*format=edgelist"),
        ("0 1 5\n1 0 5\n2 3 0", "format=matrix.*format=csv"),
        ('a,b\n"b\nc",d\ne,"f\ng,h', "line 4: a quote is never closed"),
        (",a,b\na,0,1\nb,1", "line 3: .* too few cells"),
        ("a\tb,c\nb\ta,c\nc\ta,b", "several nodes in one cell"),
        ("[(1, 2), (2, 3)]", "bracket"),
        ("Id,Label\n1,a\n2,b", "table of nodes"),
        ("name,shared name,interaction\na (pp) b,a (pp) b,pp", "Cytoscape"),
        ("from to\n2 1 3\n5 2 4", "source=2 and target=3.*source=1"),
        (",a,b,c,d\na,0,1,0,0\nb,1,0,0,0\nc,0,0,0,1", "cut short.*format=matrix"),
        ("# a\nb 1\nc 2\n# b\nc 1", "LGL"),
        ("a 2\nb {}\nc {}\nb 0\nc 0", "multiline adjacency list"),
        ("hub 1 2 3 4\n1 2\n2\n3\n4", "format=adjlist"),
        ("this is not a graph", "does not look like an edge"),
    ],
)
def test_doubtful_rows_are_refused(text, message):
    with pytest.raises(GraphError, match=message):
        read(text)


@pytest.mark.parametrize(
    ("text", "options", "expected"),
    [
        ("1 2\n3", {"format": "adjlist"}, "1-2 3"),
        ("1 2\n3", {"name": "g.adjlist"}, "1-2 3"),
        ("1 2\n2 3 4", {"format": "edgelist"}, "1-2 2-3"),
        ("a,b\nc,d", {"header": True}, "c-d"),
        ("from,to\nc,d", {"header": False}, "c-d from-to"),
        ("from to\n2 1 3\n5 2 4", {"source": 2, "target": 3}, "1-3 2-4"),
        ("from to\n2 1 3\n5 2 4", {"source": 1}, "1-2 2-5"),
        (",a,b,c\na,0,1,0\nb,0,0,1", {"format": "matrix"}, "a-b b-c"),
        (",1,2,3\n1,1,0,0\n2,0,0,1", {"format": "matrix"}, "L1-R1 L2-R3 R2"),
        ("a b\nb a\n#\nb a", {"format": "edgelist"}, "a-b"),
        ("a-b\nb-c", {"delimiter": "-"}, "a-b b-c"),
        ("x,y,z\na,b,c", {"header": True, "source": "Z", "target": 1}, "a-c"),
        ("a b 1 9\nb c 9 1", {"weight": 4, "min_weight": 5}, "a-b c"),
        (";a;b;c\na;1;0,9;-0,2\nb;0,9;1;0,1\nc;-0,2;0,1;1", {"min_weight": 0.5}, "a-b c"),
    ],
)
def test_options_settle_the_reading(text, options, expected):
    assert sketch(read(text, **options)) == expected


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"source": "z"}, "no column 'z'.*'from', 'to', 'n', 'tag'"),
        ({"weight": "z", "min_weight": 1}, "no 'z'.*'n', 'tag'"),
        ({"weight": "tag", "min_weight": 1}, "holds 'x'"),
        ({"index": 1}, "holds 1 graph"),
        ({"encoding": "klingon"}, "unknown encoding"),
        ({"colour": "red"}, "colour"),
    ],
)
def test_a_wrong_option_is_named(options, message):
    with pytest.raises(GraphError, match=message):
        read("from,to,n,tag\na,b,1,x", **options)


def test_a_title_above_a_weighted_path_is_no_header():
    graph = read("My network\n" + "".join(f"{n} {n + 1} {n % 5 + 1}\n" for n in range(1, 30)))
    assert graph.edges.tolist() == [[n, n + 1] for n in range(29)]


def test_further_columns_become_typed_attributes():
    graph = read("from;to;cost;code;open\na;b;1.200,5;007;TRUE\nb;c;NA;12;false")
    columns = {name: values(column) for name, column in graph.edge_attributes.items()}
    assert columns == {"cost": [1200.5, None], "code": ["007", "12"], "open": [True, False]}


def test_a_comma_that_can_be_decimal_or_group_thousands_is_not_guessed():
    with pytest.raises(GraphError, match="'1,200'"):
        read('from,to,weight\na,b,"1,200"\nb,c,7', min_weight=5)


@pytest.mark.parametrize(
    ("text", "note"),
    [
        ("ann,bo\ncy,di", "read as an edge. If not, set header=true"),
        ("from,to\ncy,di", "Line 1 was read as the header"),
        ("a,b,1\nb,c,2\nc,d", "may be cut short"),
        ("# Nodes: 9 Edges: 9\n1 2", "may be cut short"),
        ('"from" "to"\n"1" "a" "b"', "first cell is its number"),
        ("from,to\na,NA\nb,-", "not as a missing value: '-', 'NA'"),
        ("0,1\n5,6\n6,7", "read as an edge. If not, set header=true"),
        ("*Vertices 12\n*Edges\n1 2 1.0\n3 1", "may be cut short"),
        ("1 2\n1.0 3", "look alike"),
        ("# Directed graph\n1 2", "direction is ignored"),
    ],
)
def test_decisions_are_noted(text, note):
    assert note in " ".join(read(text).notes)


def test_the_scanner_agrees_with_the_csv_module_however_the_text_is_cut():
    chance = random.Random(0)
    for _ in range(200):
        cells = ["".join(chance.choices('ab,"\né', k=chance.randint(1, 12))) for _ in range(12)]
        table = [chance.choices(cells, k=chance.randint(1, 4)) for _ in range(chance.randint(0, 9))]
        file = io.StringIO()
        csv.writer(file, lineterminator="\n").writerows(table)
        text, size = file.getvalue(), chance.randint(1, 30)
        rows = scan((text[at : at + size] for at in range(0, len(text), size)), ",", Limits())
        assert [rows.row(row) for row in range(len(rows))] == table


def test_a_file_of_many_chunks_keeps_its_names_and_line_numbers():
    text = "".join(f"person-{n},person-{n + 1}\r\n" for n in range(100_000))
    graph = read(text)
    assert (len(graph.names), len(graph.edges)) == (100_001, 100_000)
    with pytest.raises(GraphError, match="line 100001:"):
        read(text + "alone")
