import pytest

from tests.processes import Server

pytest.register_assert_rewrite("tests.app.samples")

WINDOW_BYTES = 2_000_000


@pytest.fixture(scope="package")
def running_server(tmp_path_factory):
    folder = tmp_path_factory.mktemp("server")
    with Server(folder, workers=2, result_window_bytes=WINDOW_BYTES) as server:
        yield server
        assert "Traceback" not in server.log, server.log
        assert "Warning:" not in server.log, server.log


@pytest.fixture
def server(running_server):
    """A server that the tests share, each finding it empty."""
    yield running_server
    running_server.clear()


@pytest.fixture
def http(server):
    return server.http
