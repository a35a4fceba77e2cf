import itertools
import json
import subprocess
import sys

import networkx as nx
import pytest

from maxenum._engine import Controls, SearchRequest
from maxenum._inputs import ReadOptions
from maxenum_app.cli.run import run
from maxenum_app.examples import DIRECTORY
from tests.cli.command import maxenum, parse, started

KARATE = DIRECTORY / "karate.txt"


def as_multiset(solutions):
    return sorted(map(sorted, solutions))


def test_solutions_go_to_standard_output_and_notes_to_standard_error():
    done = maxenum("run", "-", "--property", "clique", input="a b\nb c\nc c\né b\n")
    assert as_multiset(parse(done.stdout)) == [["a", "b"], ["b", "c"], ["b", "é"]]
    assert "loop" in done.stderr


@pytest.mark.parametrize(
    ("options", "keep"),
    [
        ([], lambda clique: True),
        (["--algorithm", "reverse"], lambda clique: True),
        (["--min-size", 3, "--max-size", 4], lambda clique: 3 <= len(clique) <= 4),
        (["--contains-all", 1, "--contains-all", 2], lambda clique: {1, 2} <= set(clique)),
        (["--contains-any", 5, "--contains-any", 9], lambda clique: {5, 9} & set(clique)),
        (["--largest"], lambda clique: len(clique) == 5),
    ],
)
def test_options_select_what_networkx_selects(invoke, options, keep):
    expected = list(filter(keep, nx.find_cliques(nx.read_edgelist(KARATE, nodetype=int))))
    arguments = ["run", KARATE, "-p", "clique", *options]
    assert as_multiset(parse(invoke(*arguments).stdout)) == as_multiset(expected)
    assert invoke(*arguments, "--count").stdout == f"{len(expected)}\n"


def test_skip_and_limit_cut_the_list(invoke, small):
    everything = parse(invoke(*small).stdout)
    assert as_multiset(everything) == as_multiset(
        itertools.product(*[range(3 * i, 3 * i + 3) for i in range(4)])
    )
    assert parse(invoke(*small, "--skip", 7, "--limit", 5).stdout) == everything[7:12]


def test_parameters_and_elements_are_json_or_text(invoke):
    square = "0 1\n1 2\n2 3\n3 0\n3 4\n4 5\n"
    plexes = ["run", "-", "-p", "k_plex", "--param", "k=2", "--param", "connected=true", "--count"]
    assert invoke(*plexes, input=square).stdout == "4\n"
    matchings = ["run", "-", "-p", "matching", "--contains-all", "[3, 4]", "--count"]
    assert invoke(*matchings, input=square).stdout == "2\n"


def test_two_graphs_and_several_tables(invoke, tmp_path):
    files = {"a.smi": "NCC1CC1", "b.smi": "NCC1CO1", "r.csv": "x,y\n1,2", "s.csv": "y,z\n2,3\n4,5"}
    for name, text in files.items():
        (tmp_path / name).write_text(text + "\n")
    a, b, r, s = (tmp_path / name for name in files)
    labels = ["--param", "node_label=element", "--param", "node_label=in_ring"]
    assert invoke("run", a, b, "-p", "common_subgraph", *labels, "--count").stdout == "6\n"
    joined = parse(invoke("run", r, s, "-p", "full_disjunction").stdout)
    assert as_multiset(joined) == [["r:1", "s:1"], ["s:2"]]


def test_read_options_reach_the_reader(invoke):
    table = "from,to,score\na,b,0.9\nb,c,0.1\nc,d,0.8\n"
    arguments = ["run", "-", "-p", "clique", "--weight", "score", "--min-weight", 0.5]
    assert as_multiset(parse(invoke(*arguments, input=table).stdout)) == [["a", "b"], ["c", "d"]]


def test_every_job_and_read_option_has_a_flag():
    flags = {flag for parameter in run.params for flag in parameter.opts}
    names = {*SearchRequest.model_fields, *Controls.model_fields, *ReadOptions.model_fields}
    assert {f"--{name.replace('_', '-')}" for name in names - {"params"}} <= flags


@pytest.mark.parametrize(
    ("options", "code", "cause"),
    [
        (["-p", "cliq"], 2, "clique"),
        (["-p", "k_plex", "--param", "k=0"], 2, "k"),
        (["-p", "k_plex", "--param", "k"], 2, "NAME=VALUE"),
        (["-p", "clique", "--min-size", 5, "--max-size", 2], 2, "max_size"),
        (["-p", "clique", "--contains-all", "nobody"], 2, "nobody"),
        (["-p", "clique", "--skip", 1, "--workers", 2], 2, "one worker"),
        (["-p", "clique", "--checkpoint", KARATE], 2, "overwrite"),
        (["-p", "clique", "--format", "gml"], 3, "karate.txt"),
        (["-p", "clique", "--checkpoint", DIRECTORY / "sites.csv"], 4, "not a checkpoint"),
    ],
)
def test_a_mistake_gets_its_code_and_spoils_no_file(invoke, tmp_path, options, code, cause):
    output = tmp_path / "precious"
    output.write_text("kept")
    assert cause in invoke("run", KARATE, *options, "--output", output, code=code).stderr
    assert output.read_text() == "kept"


def test_a_time_limit_is_not_a_success(invoke, endless):
    result = invoke(*endless, "--count", "--time-limit", 0.05, code=6)
    assert json.loads(result.stdout) > 0
    assert "time limit" in result.stderr


def test_it_is_quiet_when_its_reader_leaves(endless):
    with started(*endless, "--quiet", stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        assert len(json.loads(process.stdout.readline())) == 30
        process.stdout.close()
        assert process.stderr.read() == b""
        assert process.wait() == 141


def test_a_small_run_imports_nothing_slow_that_it_does_not_need():
    command = [sys.executable, "-X", "importtime", "-m", "maxenum_app", "run", KARATE, "-pclique"]
    report = subprocess.run(command, capture_output=True, text=True, check=True).stderr
    imported = {line.rpartition("|")[2].strip() for line in report.splitlines()}
    assert "click" in imported
    assert not imported & {"fastapi", "httpx", "networkx", "rdkit", "redis", "rich", "rq"}
