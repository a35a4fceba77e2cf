"""A Markdown table, followed by the targets that it meets or misses."""

from bench.harness.timing import Timing

Cell = str | int | float | Timing | None


def format_cell(cell: Cell) -> str:
    match cell:
        case None:
            return "-"
        case Timing():
            return format_cell(cell.seconds)
        case float():
            return f"{cell:,.0f}" if abs(cell) >= 100 else f"{cell:#.3g}"
        case int():
            return f"{cell:,}"
        case _:
            return cell


class Table:
    def __init__(self, title: str, *columns: str) -> None:
        self.title = title
        self.columns = columns
        self.rows: list[list[str]] = []
        self.verdicts: list[str] = []

    def add(self, *cells: Cell) -> None:
        """Add a row. A Timing shows as its seconds, and None as a dash."""
        self.rows.append([format_cell(cell) for cell, _ in zip(cells, self.columns, strict=True)])

    def at_least(self, claim: str, value: float | None, target: float) -> None:
        """Judge a target. A value of None was not measured, as when a peer is absent."""
        self._judge(claim, value, f"at least {target:g}", value is not None and value >= target)

    def at_most(self, claim: str, value: float | None, target: float) -> None:
        self._judge(claim, value, f"at most {target:g}", value is not None and value <= target)

    def _judge(self, claim: str, value: float | None, target: str, met: bool) -> None:
        verdict = "not measured" if value is None else "met" if met else "MISSED"
        self.verdicts.append(f"- {claim}: {format_cell(value)} (target {target}): {verdict}")

    def __str__(self) -> str:
        rows = [list(self.columns), *self.rows]
        widths = [max(3, *map(len, column)) for column in zip(*rows, strict=True)]
        rows.insert(1, ["-" * width for width in widths])
        lines = [f"| {' | '.join(map(str.ljust, row, widths))} |" for row in rows]
        return "\n".join([f"### {self.title}", "", *lines, "", *self.verdicts]).rstrip()
