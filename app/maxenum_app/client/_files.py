"""Graph files on their way to a server."""

import os
from collections.abc import Mapping, Sequence
from contextlib import ExitStack
from dataclasses import dataclass
from pathlib import Path
from typing import BinaryIO

from maxenum._inputs import ReadOptions
from maxenum_app.client._records import Json

File = str | os.PathLike[str]
Part = tuple[str, tuple[str, BinaryIO]]


@dataclass(frozen=True)
class Files:
    """One graph: a file or several, and the options to read it with, `nodes` among them."""

    paths: File | Sequence[File]
    options: Json

    def fields(self) -> Json:
        fields = {name: one for name, one in self.options.items() if one is not None}
        if isinstance(where := fields.get("where"), Mapping):
            fields["where"] = ReadOptions.model_validate({"where": where}).where or []
        fields.pop("nodes", None)
        return fields

    def parts(self, field: str, opened: ExitStack) -> list[Part]:
        names = [self.paths] if isinstance(self.paths, str | os.PathLike) else self.paths
        paths = [(field, Path(name)) for name in names]
        if (nodes := self.options.get("nodes")) is not None:
            paths.append(("nodes", Path(nodes)))
        return [(name, (path.name, opened.enter_context(path.open("rb")))) for name, path in paths]


def is_files(given: object, *, or_smiles: bool = False) -> bool:
    """Whether it is a path or a list of them. In a collection, a list of text is SMILES."""
    if isinstance(given, list | tuple):
        kinds = os.PathLike if or_smiles else str | os.PathLike
        return bool(given) and all(isinstance(item, kinds) for item in given)
    return isinstance(given, str | os.PathLike)
