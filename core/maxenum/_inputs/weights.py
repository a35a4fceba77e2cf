"""Which attribute is the weight, and the edges that min_weight and max_weight keep."""

import numpy as np
from numpy.typing import NDArray

from maxenum._errors import GraphError
from maxenum._graphs.model import Column
from maxenum._graphs.sequences import Numbers
from maxenum._graphs.wording import counted, listed, quoted
from maxenum._inputs.options import ReadOptions
from maxenum._inputs.raw_graph import RawGraph
from maxenum._inputs.values import scalar

WEIGHT_NAMES = ("weight", "value", "combined_score", "score")


def filter_by_weight(raw: RawGraph, options: ReadOptions) -> None:
    least, most = options.min_weight, options.max_weight
    if least is None and most is None:
        _note_unfiltered(raw, options)
        return
    if least is not None and most is not None and least > most:
        raise GraphError("min_weight is above max_weight, so no edge could be kept. Swap them.")
    option = "max_weight" if least is None else "min_weight"
    name = _weight(raw, raw.weight or options.weight, option)
    signed = _numbers(raw.edge_attributes[name], name)
    weights = np.abs(signed) if options.absolute else signed
    low, high = -np.inf if least is None else least, np.inf if most is None else most
    dropped = raw.keep_edges((weights >= low) & (weights <= high))
    bounds = [f"below {low:g}"] * (least is not None) + [f"above {high:g}"] * (most is not None)
    blank = int(np.isnan(weights).sum())
    raw.notes.append(
        f"{counted(dropped, 'edge')} with {quoted(name)} {' or '.join(bounds)} "
        f"{'in absolute value ' if options.absolute else ''}dropped"
        f"{f', {blank:,} of them for having none' if blank else ''}; all nodes kept."
    )
    if options.absolute is None and low > 0 and (strong := int((signed <= -low).sum())):
        raw.notes.append(
            f"{counted(strong, 'dropped edge')} had a weight of {-low:g} or less. "
            "To keep strong negative weights too, set absolute=true."
        )


def _note_unfiltered(raw: RawGraph, options: ReadOptions) -> None:
    if options.weight is not None:
        name = _weight(raw, raw.weight or options.weight, "weight")
        raw.notes.append(f"No edge dropped by {quoted(name)}, since min_weight is not set.")
    elif options.absolute:
        raw.notes.append("The option absolute does nothing without min_weight or max_weight.")
    for name, column in raw.edge_attributes.items():
        named = name.casefold() in WEIGHT_NAMES and raw.format != "mtx"
        if named and _is_numeric(column) and (zeros := int((_numbers(column, name) == 0).sum())):
            raw.notes.append(
                f"{counted(zeros, 'edge')} with {quoted(name)} 0 kept. "
                "If 0 means no edge, set min_weight."
            )


def _weight(raw: RawGraph, wanted: str | None, option: str) -> str:
    """The attribute asked for, else one with a usual name, else the only one with numbers."""
    columns = raw.edge_attributes
    if wanted in columns:
        return wanted
    folded = {name.casefold(): name for name in columns}
    for name in WEIGHT_NAMES if wanted is None else [wanted.casefold()]:
        if name in folded:
            return folded[name]
    numeric = [name for name in columns if _is_numeric(columns[name])]
    if wanted is None and len(numeric) == 1:
        return numeric[0]
    problem = f"{option} needs a weight" if wanted is None else f"There is no {quoted(wanted)}"
    raise GraphError(
        f"{problem}. Set weight to one of the edge attributes: {listed(list(columns))}."
    )


def _numbers(column: Column, name: str) -> NDArray[np.float64]:
    """Each edge's weight, or NaN."""
    if isinstance(column.values, Numbers):
        return np.append(column.values.array, np.nan)[column.codes]
    values = [scalar(value) if isinstance(value, str) else value for value in column.values]
    if texts := [value for value in values if isinstance(value, str)]:
        raise GraphError(
            f"The weight {quoted(name)} holds {quoted(texts[0])}, which is not clearly a "
            "number. Write it as in 1234.5, or set weight to another attribute."
        )
    # An integer can be too large for a float.
    bounded = [max(-1e308, min(v, 1e308)) if type(v) is int else v for v in values]
    return np.array([*bounded, np.nan], np.float64)[column.codes]


def _is_numeric(column: Column) -> bool:
    values = column.values
    return isinstance(values, Numbers) or all(type(value) in (int, float) for value in values)
