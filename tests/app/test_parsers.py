"""Slow, crashing and endless work in one child never holds up the rest."""

import asyncio
import os
from pathlib import Path

import pytest

from maxenum_app.api.intake.parsers import Parsers
from maxenum_app.api.problems import Problem

LARGE = 1 << 30


def with_parsers(scenario, timeout_s=60):
    async def main():
        async with Parsers(1, timeout_s) as parsers:
            await scenario(parsers)

    asyncio.run(main())


def test_small_work_passes_large_work_that_is_stuck(tmp_path):
    os.mkfifo(pipe := tmp_path / "pipe")

    async def scenario(parsers):
        stuck = asyncio.create_task(parsers.run(Path.read_text, pipe, size=LARGE))
        queued = [asyncio.create_task(parsers.run(os.getpid, size=LARGE)) for _ in range(5)]
        await asyncio.sleep(0)
        assert await parsers.run(os.getpid, size=1) != os.getpid()
        assert not any(task.done() for task in [stuck, *queued])
        await asyncio.to_thread(pipe.write_text, "at last")
        assert await stuck == "at last"
        await asyncio.gather(*queued)

    with_parsers(scenario)


def test_a_child_that_dies_or_hangs_is_replaced(tmp_path):
    os.mkfifo(pipe := tmp_path / "pipe")

    async def scenario(parsers):
        with pytest.raises(Problem, match="died"):
            await parsers.run(os._exit, 1, size=1)
        with pytest.raises(Problem, match="MAXENUM_PARSE_TIMEOUT_S"):
            await parsers.run(Path.read_text, pipe, size=1)
        assert await parsers.run(abs, -1, size=1) == 1

    with_parsers(scenario, timeout_s=2)
