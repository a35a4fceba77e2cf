"""Every example in the manual runs and prints what the page shows, and every link resolves."""

import contextlib
import functools
import shutil
from urllib.parse import unquote, urlsplit

import pytest

from maxenum_app.examples import DIRECTORY
from tests.docs.pages import PAGES, ROOT, anchors, examples, links
from tests.docs.reader import Reader
from tests.processes import Server

every_page = pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)


@pytest.fixture
def server_address(tmp_path_factory):
    """Starts an empty server for the page, once an example asks for one."""
    with contextlib.ExitStack() as stack:

        @functools.cache
        def address():
            return urlsplit(stack.enter_context(Server(tmp_path_factory.mktemp("data"))).url).netloc

        yield address


@every_page
def test_examples(page, server_address, tmp_path, monkeypatch):
    shutil.copytree(DIRECTORY, tmp_path, ignore=shutil.ignore_patterns("__*"), dirs_exist_ok=True)
    monkeypatch.chdir(tmp_path)
    reader = Reader(server_address)
    for example in examples(page):
        try:
            reader.follow(example)
        except Exception as error:
            error.add_note(f"The example is at {page.relative_to(ROOT)}:{example.line}")
            raise


@every_page
def test_links(page):
    for link in links(page):
        address = urlsplit(link)
        if address.scheme:
            continue
        target = page.parent / unquote(address.path) if address.path else page
        assert target.exists(), f"{link} leads nowhere"
        if address.fragment and target.suffix == ".md":
            assert unquote(address.fragment) in anchors(target), f"{link} names no heading"
