"""A real server and a real Chromium. Set CHROMIUM to use a browser that is not on PATH."""

import os
import shutil
from pathlib import Path

import pytest
from playwright.sync_api import expect, sync_playwright

from tests.page.visitor import Visitor
from tests.processes import PATIENCE_S, Server

QUIET = [
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-gpu",
    "--disable-quic",
    "--disable-sync",
    "--no-first-run",
]


@pytest.fixture(scope="package")
def browser():
    names = ("chromium", "chromium-browser", "google-chrome")
    installed = os.environ.get("CHROMIUM") or next(filter(None, map(shutil.which, names)), None)
    with sync_playwright() as playwright:
        path = installed or playwright.chromium.executable_path
        if not Path(path).exists():
            give_up = pytest.fail if os.environ.get("CI") else pytest.skip
            give_up("No Chromium. Install it, set CHROMIUM, or run `playwright install chromium`.")
        expect.set_options(timeout=PATIENCE_S * 1000)
        yield playwright.chromium.launch(executable_path=path, args=QUIET)


@pytest.fixture(scope="package")
def server(tmp_path_factory):
    with Server(
        tmp_path_factory.mktemp("page"), result_window_bytes=300_000, kept_result_bytes=0
    ) as running:
        yield running


@pytest.fixture(scope="package")
def keyed_server(tmp_path_factory):
    with Server(tmp_path_factory.mktemp("keyed"), api_keys="first-key,second-key") as running:
        yield running


@pytest.fixture
def visitor(browser, server):
    with Visitor(browser, server.url) as visiting:
        yield visiting
