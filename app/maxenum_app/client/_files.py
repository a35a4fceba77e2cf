"""Graph files on their way to a server."""

import os
from collections.abc import Sequence
from contextlib import ExitStack
from dataclasses import dataclass
from pathlib import Path
from typing import BinaryIO

from maxenum_app.client._records import Json

File = str | os.PathLike[str]
Part = tuple[str, tuple[str, BinaryIO]]


@dataclass(frozen=True)
class Files:
    """One graph: a file, or several tables, and the options to read it with."""

    paths: File | Sequence[File]
    options: Json

    def parts(self, field: str, opened: ExitStack) -> list[Part]:
        names = [self.paths] if isinstance(self.paths, str | os.PathLike) else self.paths
        paths = map(Path, names)
        return [(field, (path.name, opened.enter_context(path.open("rb")))) for path in paths]
