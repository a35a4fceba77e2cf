"""Reference data that may lie beside the checkout. The tests that need it are extra."""

from pathlib import Path

import pytest

SHARED = Path(__file__).resolve().parents[2] / "shared"


def shared_file(name):
    path = SHARED / name
    if not path.exists():
        pytest.skip(f"the reference file {name} is not beside this checkout")
    return path
