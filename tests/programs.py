"""Programs that tests drive and pip cannot supply. `tests/install-tools` installs them."""

import os
import re
import shutil
import subprocess
from pathlib import Path

import pytest

_PATH = os.pathsep.join(
    [str(Path(__file__).parents[1] / "build/tools/bin"), os.environ["PATH"], "/usr/sbin"]
)


def need(name: str) -> str:
    """The program's path. Without it the test, or the fixture's tests, are skipped."""
    path = shutil.which(name, path=_PATH)
    if path is None:
        pytest.skip(f"{name} is not installed: see tests/install-tools")
    if name == "rclone" and _version(path) < (1, 65):
        pytest.skip("`rclone serve s3` needs rclone 1.65 or later: see tests/install-tools")
    return path


def _version(path: str) -> tuple[int, ...]:
    found = re.search(r"(\d+)\.(\d+)", subprocess.check_output([path, "version"], text=True))
    return tuple(map(int, found.groups())) if found else ()
