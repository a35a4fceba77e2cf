import networkx as nx
import pytest
from click.testing import CliRunner

from maxenum_app.cli import main
from tests.cli.command import write_triangles


@pytest.fixture
def endless(tmp_path):
    """The arguments of a search with 3^30 solutions."""
    return ["run", write_triangles(tmp_path / "endless.txt", 30), "-p", "independent_set"]


@pytest.fixture
def trickling(tmp_path):
    """The arguments of a search that runs for minutes, and keeps few of its solutions."""
    path = tmp_path / "dense.txt"
    nx.write_edgelist(nx.gnp_random_graph(400, 0.6, seed=1), path, data=False)
    return ["run", path, "-p", "clique", "--algorithm", "reverse", "--min-size", 12]


@pytest.fixture
def small(tmp_path):
    """The arguments of a search with 81 solutions."""
    return ["run", write_triangles(tmp_path / "small.txt", 4), "-p", "independent_set"]


@pytest.fixture
def invoke():
    """Run the command in this process, which is much quicker, and check its exit code."""

    def invoke(*arguments, code=0, **options):
        words = list(map(str, arguments))
        result = CliRunner().invoke(main, words, catch_exceptions=False, **options)
        assert result.exit_code == code, result.output
        return result

    return invoke
