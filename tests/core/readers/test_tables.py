import pytest

import maxenum
from maxenum import GraphError
from tests.core.readers.writers import read, values, xlsx, zipped

TABLES = {"pets.csv": "Owner;pet\n007;cat\n\n;dog\n", "people.csv": 'owner,town\n007,"A, B"\n'}


def cells(graph):
    return {name: values(column) for name, column in graph.node_attributes.items()}


def test_files_a_zip_and_a_workbook_give_the_same_rows(tmp_path):
    for name, text in TABLES.items():
        (tmp_path / name).write_text(text)
    sheets = {
        "pets": [["Our pets"], ["Owner", "pet"], ["007", "cat"], [None, "dog"]],
        "people": [["owner", "town"], ["007", "A, B"]],
    }
    for graph in (
        maxenum.read_graph([tmp_path / name for name in TABLES], format="tables"),
        read(zipped({**TABLES, "README.md": "Two tables."}), format="tables"),
        read(xlsx(sheets), format="tables"),
    ):
        assert graph.names == ["people:1", "pets:1", "pets:2"]
        assert cells(graph) == {
            "owner": ["007", "007", ""],
            "town": ["A, B", None, None],
            "pet": [None, "cat", "dog"],
        }


def test_one_table_of_one_column_keeps_spaces_and_marks():
    graph = read("name\nAda Lovelace\n# 1\n", format="tables")
    assert (graph.names, cells(graph)) == (
        ["table1:1", "table1:2"],
        {"name": ["Ada Lovelace", "# 1"]},
    )


@pytest.mark.parametrize(
    ("files", "message"),
    [
        ({"a.csv": "x,y\n1,2\n1,2,3"}, "Table 'a': .*line 3: .* more cells"),
        ({"a.csv": "x,X\n1,2"}, "two columns 'x'"),
        ({"a.csv": ""}, "empty"),
        ({"one/a.csv": "x\n1", "two/a.csv": "x\n1"}, "Two tables are named 'a'"),
    ],
)
def test_a_bad_table_is_named(files, message):
    with pytest.raises(GraphError, match=message):
        read(zipped(files), format="tables")


def test_several_files_need_the_format(tmp_path):
    for name, text in TABLES.items():
        (tmp_path / name).write_text(text)
    with pytest.raises(GraphError, match="format=tables"):
        maxenum.read_graph([tmp_path / name for name in TABLES])
