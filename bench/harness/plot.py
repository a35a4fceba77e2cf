"""A dot plot of times: a row for each input, a marker for each program."""

from collections.abc import Mapping

from bench.harness.setup import Setup
from bench.harness.timing import Timing

# A palette that stays apart under colour blindness, with a shape for each colour.
_STYLES = [("#0072b2", "o"), ("#d55e00", "s"), ("#009e73", "^"), ("#cc79a7", "D")]


def plot_times(
    setup: Setup, name: str, title: str, rows: Mapping[str, Mapping[str, Timing | None]]
) -> None:
    """Write NAME.png, if the command line named a folder for figures."""
    if setup.figures is None or not rows:
        return
    from matplotlib.figure import Figure

    figure = Figure(figsize=(7.5, 1.3 + 0.35 * len(rows)), layout="constrained")
    axes = figure.subplots()
    for program, (colour, marker) in zip(next(iter(rows.values())), _STYLES, strict=False):
        timed = {row: timing.seconds for row in rows if (timing := rows[row][program])}
        if timed:
            axes.plot(list(timed.values()), list(timed), marker, color=colour, label=program)
    axes.set(xscale="log", xlabel="CPU seconds on one thread (further left is faster)", title=title)
    axes.xaxis.set_major_formatter("{x:g}")
    axes.set_ylim(len(rows) - 0.5, -0.5)
    axes.grid(alpha=0.3)
    axes.spines[["top", "right"]].set_visible(False)
    figure.legend(loc="outside lower center", ncols=len(_STYLES), frameon=False)
    setup.figures.mkdir(parents=True, exist_ok=True)
    figure.savefig(setup.figures / f"{name}.png", dpi=110)
