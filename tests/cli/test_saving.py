"""--checkpoint and --output, across limits, Ctrl-C and SIGKILL."""

import filecmp
import json
import os
import signal

import pytest

import maxenum as library
from maxenum_app.cli.saving import output as output_module
from maxenum_app.cli.saving import recorder as recorder_module
from tests.cli.command import Terminal, parse, saved_count, started
from tests.processes import wait_until


@pytest.fixture
def checkpoint(tmp_path):
    return tmp_path / "saved.json"


@pytest.fixture
def output(tmp_path):
    return tmp_path / "out.ndjson"


@pytest.fixture
def saving(checkpoint, output):
    return ["--checkpoint", checkpoint, "--output", output]


def test_the_same_command_carries_on_and_then_has_nothing_to_add(invoke, small, saving, output):
    expected = invoke(*small, "--skip", 3).stdout
    for _ in range(4):
        invoke(*small, *saving, "--skip", 3, "--limit", 30)
    assert output.read_text() == expected
    assert {path.name for path in output.parent.iterdir()} == {
        *("small.txt", "saved.json", "out.ndjson")
    }


def test_the_library_and_the_command_take_each_others_checkpoints(invoke, small, checkpoint):
    graph = library.read_graph(small[1])
    listed = parse(invoke(*small, "--checkpoint", checkpoint, "--limit", 10).stdout)
    saved = json.loads(checkpoint.read_text())
    search = library.maximal(graph, "independent_set", checkpoint=saved)
    listed.append(next(search))
    checkpoint.write_text(json.dumps(search.checkpoint()))
    listed += parse(invoke(*small, "--checkpoint", checkpoint).stdout)
    assert listed == list(library.maximal(graph, "independent_set"))


def test_a_checkpoint_of_another_search_is_refused_and_kept(invoke, small, saving, checkpoint):
    invoke(*small, *saving, "--limit", 10)
    invoke(*small, *saving, "--min-size", 2, code=4)
    assert saved_count(checkpoint) == 10


@pytest.mark.parametrize("spoil", [lambda text: text[:-20], lambda text: "x" * 999, lambda _: ""])
def test_an_output_that_was_changed_is_refused_and_kept(invoke, small, saving, output, spoil):
    invoke(*small, *saving, "--limit", 10)
    output.write_text(spoiled := spoil(output.read_text()))
    assert "gap" in invoke(*small, *saving, code=4).stderr
    assert output.read_text() == spoiled


def test_a_count_does_not_replace_saved_solutions(invoke, small, saving, checkpoint, output):
    invoke(*small, *saving, "--limit", 10)
    assert "count would replace" in invoke(*small, *saving, "--count", code=4).stderr
    assert len(parse(output.read_text())) == saved_count(checkpoint) == 10


def test_a_pipe_is_not_replaced_by_a_checkpoint(invoke, small, checkpoint):
    os.mkfifo(checkpoint)
    assert "ordinary file" in invoke(*small, "--checkpoint", checkpoint, code=2).stderr
    assert checkpoint.is_fifo()


def test_a_new_output_gets_the_remaining_solutions(invoke, small, checkpoint, output):
    first = invoke(*small, "--checkpoint", checkpoint, "--limit", 10).stdout
    invoke(*small, "--checkpoint", checkpoint, "--output", output, "--limit", 10)
    invoke(*small, "--checkpoint", checkpoint, "--output", output)
    assert first + output.read_text() == invoke(*small).stdout


@pytest.mark.parametrize("writes_before_death", range(6))
def test_death_between_any_two_writes_loses_nothing(
    invoke, small, saving, output, monkeypatch, writes_before_death
):
    replace_file, allowed = recorder_module.replace_file, iter(range(writes_before_death))

    def replace_or_die(path, text):
        if next(allowed, None) is None:
            raise SystemExit(137)
        replace_file(path, text)

    invoke(*small, *saving, "--limit", 5)
    with monkeypatch.context() as patch:
        patch.setattr(recorder_module, "replace_file", replace_or_die)
        patch.setattr(output_module, "replace_file", replace_or_die)
        invoke(*small, *saving, "--limit", 5, code=137 if writes_before_death < 4 else 0)
    invoke(*small, *saving)
    assert output.read_text() == invoke(*small).stdout


def test_sigkill_leaves_no_gap_and_no_repeat(invoke, trickling, saving, checkpoint, output):
    whole = output.with_name("whole")
    for _ in range(2):
        before = saved_count(checkpoint)
        with started(*trickling, *saving) as process:
            wait_until(lambda before=before: saved_count(checkpoint) > before, "a new checkpoint")
            size = output.stat().st_size
            wait_until(lambda size=size: output.stat().st_size > size, "solutions past it")
            assert "Another run" in invoke(*trickling, *saving, code=1).stderr
            process.send_signal(signal.SIGKILL)
    invoke(*trickling, *saving, "--limit", 10)
    invoke(*trickling, "--output", whole, "--limit", saved_count(checkpoint))
    assert filecmp.cmp(output, whole, shallow=False)


def test_on_a_terminal_a_bar_shows_and_ctrl_c_saves(invoke, trickling, saving, checkpoint, output):
    for rerun in (False, True):
        with Terminal(*trickling, *saving) as terminal:
            terminal.expect(r"[\d,]+ solutions +[\d,]+/s .* left")
            terminal.press_ctrl_c()
            assert terminal.exit_code() == 130
            terminal.expect(f"Stopped after {saved_count(checkpoint):,} solutions")
            assert ("Carrying on" in terminal.read()) == rerun
            assert terminal.read().rfind("\x1b[?25h") > terminal.read().rfind("\x1b[?25l")
    assert output.read_text() == invoke(*trickling, "--limit", saved_count(checkpoint)).stdout


def test_sigterm_saves_and_an_unfinished_count_is_not_printed(endless, checkpoint, output):
    with started(*endless, "--count", "--checkpoint", checkpoint, "-o", output) as process:
        wait_until(lambda: saved_count(checkpoint), "a checkpoint")
        process.terminate()
        assert process.wait() == 143
    assert output.read_text() == ""
