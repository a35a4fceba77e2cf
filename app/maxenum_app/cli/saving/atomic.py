"""Replacing a small file in one step."""

import os
from pathlib import Path


def replace_file(path: Path, text: str) -> None:
    """After a kill or a power cut the file is the old one or the new one, never a mix."""
    path = path.resolve()
    draft = path.with_name(f".{path.name}.draft")
    with draft.open("w", encoding="utf-8") as file:
        file.write(text)
        file.flush()
        os.fsync(file.fileno())
    move_into_place(draft, path)


def move_into_place(draft: Path, path: Path) -> None:
    draft.replace(path)
    folder = os.open(path.parent, os.O_RDONLY)
    try:
        os.fsync(folder)
    finally:
        os.close(folder)
