import os
import re
from pathlib import Path

import pytest

from maxenum_app.launcher.errors import LaunchError
from maxenum_app.launcher.listener import check_exposure
from maxenum_app.settings import VARIABLES, SettingsError, load_limits, load_settings


@pytest.fixture(autouse=True)
def no_variables(monkeypatch):
    for name in [name for name in os.environ if name.startswith("MAXENUM_")]:
        monkeypatch.delenv(name)


def test_options_win_over_variables(monkeypatch):
    monkeypatch.setenv("MAXENUM_PORT", "1234")
    monkeypatch.setenv("MAXENUM_WORKERS", "3")
    monkeypatch.setenv("MAXENUM_API_KEYS", "a, b,")
    monkeypatch.setenv("MAXENUM_MAX_EDGES", "7")
    monkeypatch.setenv("MAXENUM_RETENTION_S", "")
    settings = load_settings(port=None, workers=0)
    assert (settings.port, settings.workers, settings.api_keys) == (1234, 0, ("a", "b"))
    assert (settings.retention_s, load_limits().max_edges) == (None, 7)


@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("MAXENUM_RESULT_WINDOW_BYTES", "lots"),
        ("MAXENUM_API_KEYS", " , "),
        ("MAXENUM_API_KEYS", "two words"),
        ("MAXENUM_CORS_ORIGINS", "example.org"),
        ("MAXENUM_REDIS", "localhost:6379"),
        ("MAXENUM_MAX_NODES", "0"),
        ("MAXENUM_LEASE_S", "-1"),
    ],
)
def test_a_bad_value_is_named(monkeypatch, name, value):
    monkeypatch.setenv(name, value)
    with pytest.raises(SettingsError, match=name):
        load_settings()


@pytest.mark.parametrize("address", ["0.0.0.0", "::"])
def test_other_machines_are_let_in_only_with_keys_or_on_purpose(address):
    with pytest.raises(LaunchError, match="MAXENUM_API_KEYS"):
        check_exposure(address, load_settings())
    check_exposure(address, load_settings(api_keys="secret"))
    check_exposure(address, load_settings(allow_unauthenticated=True))


def test_the_manual_lists_exactly_the_variables_that_are_read():
    manual = (Path(__file__).parents[2] / "docs/configuration.md").read_text()
    assert set(re.findall(r"^\| `(MAXENUM_\w+)`", manual, re.MULTILINE)) == set(VARIABLES)
