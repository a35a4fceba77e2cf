import io
import sys
from types import SimpleNamespace

import pytest

from maxenum_app.cli import meter


@pytest.mark.parametrize(
    ("total", "expected"),
    [
        (10_000, ["25%", "2,500 solutions  500/s  about 0:00:15 left"]),
        (3e12, ["about 190 years left"]),
        (None, ["unknown time left"]),
        (2_000, ["unknown time left"]),
    ],
)
def test_time_left_follows_from_the_estimate_and_this_runs_rate(monkeypatch, total, expected):
    class Screen(io.StringIO):
        def isatty(self):
            return True

    monkeypatch.setenv("TERM", "xterm")
    monkeypatch.setenv("COLUMNS", "100")
    monkeypatch.setattr(sys, "stderr", screen := Screen())
    monkeypatch.setattr(meter, "time", SimpleNamespace(monotonic=iter([0.0, 3.0]).__next__))
    bar = meter.Meter(visible=True)
    bar.show(1_000, None)
    bar.show(2_500, total)
    bar.close()
    assert all(text in screen.getvalue() for text in expected), screen.getvalue()
