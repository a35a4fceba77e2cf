"""What the command line gave a topic: its input folder and its peers."""

import csv
import resource
import shlex
import subprocess
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path

from bench.harness.timing import Timing


@dataclass(frozen=True)
class Setup:
    scratch: Path
    """A folder that is removed after the run."""
    data: Path | None
    peers: Mapping[str, str]
    full: bool = False
    figures: Path | None = None

    def files(self, pattern: str) -> list[Path]:
        """The files that match at any depth of the data folder; none when there is no folder."""
        return sorted(self.data.rglob(pattern)) if self.data else []

    def expected(self, graph: str, property: str, k: int | None, min_size: int) -> int | None:
        """The count that `expected.tsv` in the data folder gives for this search."""
        wanted = (graph, property, str(k or ""), str(min_size))
        for path in self.files("expected.tsv"):
            for row in csv.DictReader(path.read_text().splitlines(), delimiter="\t"):
                if (row.get("graph"), row["property"], row.get("k"), row.get("min_size")) == wanted:
                    return int(row["solutions"])
        return None

    def peer(self, name: str, **fields: object) -> Timing | None:
        """Run a peer with each `{field}` of its command filled in; None if it was not given.

        Its last line is `COUNT SECONDS`, or `COUNT` alone to be charged the process's CPU time.
        """
        if name not in self.peers:
            return None
        command = [word.format(**fields) for word in shlex.split(self.peers[name])]
        start = children_cpu_seconds()
        output = subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True).stdout
        count, *seconds = output.splitlines()[-1].split()
        return Timing(float(seconds[0]) if seconds else children_cpu_seconds() - start, int(count))


def children_cpu_seconds() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime
