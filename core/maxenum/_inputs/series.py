"""An input that holds several graphs or molecules: `index` picks one, or else all are kept."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace

from maxenum._errors import GraphError
from maxenum._graphs.collection import Collection, Member
from maxenum._graphs.model import Graph
from maxenum._graphs.wording import quoted, warnings_first
from maxenum._inputs.faults import check_index
from maxenum._inputs.raw_graph import RawGraph

MAX_MEMBERS = 10_000
Finish = Callable[[RawGraph | Graph], Graph]


@dataclass(frozen=True)
class Entry:
    """One graph of an input, not yet built. `build` does not need the file to be open."""

    build: Callable[[], RawGraph | Graph]
    name: str = ""
    place: str = ""
    """Where it is, for an error: "line 7"."""

    def graph(self, finish: Finish) -> Graph:
        try:
            return finish(self.build())
        except GraphError as error:
            if not self.place:
                raise
            named = f" ({quoted(self.name)})" if self.name else ""
            raise type(error)(f"Cannot read {self.place}{named}: {error}") from error


def choose(entries: Iterable[Entry], index: int | None, noun: str, finish: Finish) -> Graph:
    kept: list[Entry] = []
    count = 0
    for count, entry in enumerate(entries, 1):
        if count - 1 == index or (index is None and count <= MAX_MEMBERS):
            kept.append(entry)
    notes = check_index(count, index, noun)
    graph = kept[0].graph(finish)
    if count == 1:
        return graph
    if kept[0].name:
        notes.append(f"The {noun} that was read is named {quoted(kept[0].name)}.")

    def load() -> Iterator[Member]:
        if count > MAX_MEMBERS:
            raise GraphError(f"A collection holds at most {MAX_MEMBERS:,} {noun}s. Send fewer.")
        for number, entry in enumerate(kept, 1):
            yield Member(entry.name or str(number), graph if number == 1 else entry.graph(finish))

    collection = Collection(count, load) if index is None else None
    return replace(with_notes(graph, notes), collection=collection)


def collect(items: Sequence[object], convert: Callable[[object], Member]) -> Graph:
    """For a list that a caller gives as such, in which every member must be sound."""
    found = []
    for number, item in enumerate(items, 1):
        try:
            member = convert(item)
        except GraphError as error:
            raise type(error)(f"Cannot read item {number} of the list: {error}") from error
        graph = replace(member.graph, collection=None) if member.graph.collection else member.graph
        found.append(Member(member.name or str(number), graph))
    if not found:
        raise GraphError("The list is empty. Give at least one graph or molecule.")
    notes = [f"The list has {len(found):,} members; a search of one graph takes the first."]
    first = with_notes(found[0].graph, notes if len(found) > 1 else [])
    return replace(first, collection=Collection(len(found), lambda: found))


def with_notes(graph: Graph, notes: Sequence[str]) -> Graph:
    return replace(graph, notes=warnings_first([*notes, *graph.notes])) if notes else graph
