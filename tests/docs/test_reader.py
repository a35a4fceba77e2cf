"""The check on the manual must itself be able to fail."""

import pytest

from tests.docs.pages import anchors, examples
from tests.docs.reader import Reader


@pytest.fixture
def follow(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def follow(markdown):
        page = tmp_path / "page.md"
        page.write_text(markdown)
        reader = Reader(lambda: "127.0.0.1:1")
        for example in examples(page):
            reader.follow(example)

    return follow


@pytest.mark.parametrize(
    "markdown",
    [
        "```python\nprint(1)\n```\n\n```text\n2\n```",
        "```python\n>>> 1 + 1\n3\n```",
        "```sh\nfalse\ntrue\n```",
        "```sh\necho '{\"status\": 404}'\n```",
        "```console\n$ echo one two\none ... three\n```",
        "```console\n$ echo one; false\none\n```",
    ],
)
def test_a_wrong_example_fails(follow, markdown):
    with pytest.raises(AssertionError):
        follow(markdown)


def test_examples_build_on_each_other(follow, tmp_path):
    follow(
        "<!-- file: given -->\n```text\na\n```\n"
        "```sh\nword=$(cat given)\n```\n"
        "```console\n$ cat > made <<END\n$word\nEND\n$ echo localhost:8000 \\\n  >> made\n```\n"
        "<!-- not run: it would spoil the file -->\n```sh\nrm made\n```\n"
    )
    assert (tmp_path / "made").read_text() == "a\n127.0.0.1:1\n"


def test_anchors_are_spelled_like_githubs(tmp_path):
    page = tmp_path / "page.md"
    page.write_text("# The `run` command, again\n")
    assert list(anchors(page)) == ["the-run-command-again"]
