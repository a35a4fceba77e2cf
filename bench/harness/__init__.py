"""What every topic shares: its inputs, timing, and tables of ratios."""

from bench.harness.setup import Setup
from bench.harness.table import Table
from bench.harness.timing import Disagreement, Timing, agreed_count, measure

__all__ = ["Disagreement", "Setup", "Table", "Timing", "agreed_count", "measure"]
