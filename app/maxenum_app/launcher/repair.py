"""`serve --repair`: cut Valkey's append-only file at the first damage, and keep a copy."""

import mmap
import os
import re
import shutil
import subprocess
import tempfile
import time
from collections.abc import Iterable
from pathlib import Path

from maxenum_app.launcher.errors import LaunchError
from maxenum_app.launcher.valkey import find_binary

_MANIFEST = "appendonly.aof.manifest"
_RECORD = re.compile(rb"maxenum:\d+:(job|graph):([0-9a-f]+):record")
_MOST_NAMED = 20

Record = tuple[bytes, bytes]


def repair(valkey_folder: Path) -> list[str]:
    """Returns the lines of a report. The log is a snapshot, and the changes since then in order."""
    folder = valkey_folder / "appendonlydir"
    snapshot, changes = _listed_files(folder)
    if snapshot and not _is_sound_snapshot(snapshot):
        raise LaunchError(
            f"The snapshot {snapshot} is damaged or missing, and cannot be repaired. Nothing was "
            f"changed. Restore the data folder from a backup, or move {folder} away to start empty."
        )
    cuts = _cuts(changes)
    manifest = _manifest(snapshot, changes)
    if not cuts and (not manifest or _read_manifest(folder)):
        return [f"Found nothing to repair in {folder}."]

    copy = Path(tempfile.mkdtemp(prefix=time.strftime("damaged-%Y%m%d-%H%M%S-"), dir=valkey_folder))
    try:
        shutil.copytree(folder, copy, dirs_exist_ok=True)
    except OSError as error:
        shutil.rmtree(copy, ignore_errors=True)
        raise LaunchError(
            f"Cannot keep a copy of {folder} in {copy}, so nothing was changed. Free space there."
        ) from error
    touched = _records(cuts.items())
    lost_bytes = sum(path.stat().st_size - end for path, end in cuts.items())
    for path, end in reversed(cuts.items()):  # Interrupted, this leaves no gap in the history.
        os.truncate(path, end)
    (folder / _MANIFEST).write_text(manifest)
    kept = _records((path, 0) for path in [snapshot, *changes] if path)
    return [
        f"Repaired {folder}. The damaged files are kept in {copy}.",
        f"Lost the last {lost_bytes:,} bytes of changes." if cuts else "Only the manifest was bad.",
        *_name("Jobs set back to an earlier checkpoint", b"job", touched & kept),
        *_name("Jobs lost", b"job", touched - kept),
        *_name("Graphs lost", b"graph", touched - kept),
    ]


def _read_manifest(folder: Path) -> list[Path]:
    """The files that make up the log, or none if the manifest is damaged."""
    path = folder / _MANIFEST
    lines = path.read_text(errors="replace").splitlines(keepends=True) if path.exists() else []
    entry = re.compile(r"file (appendonly\.aof\.\d+\.[a-z.]+) seq \d+ type ([bih])( .*)?\n")
    entries = [entry.fullmatch(line) for line in lines]
    return [folder / e[1] for e in entries if e and e[2] != "h"] if all(entries) else []


def _listed_files(folder: Path) -> tuple[Path | None, list[Path]]:
    """Valkey deletes the files that its manifest drops, so the folder can stand in for it."""
    files = _read_manifest(folder) or sorted(folder.glob("appendonly.aof.*.*.*"), key=_number)
    snapshots = [path for path in files if ".base." in path.name]
    changes = [path for path in files if ".incr." in path.name]
    missing = [path for path in changes if not path.exists()]
    if missing or len(snapshots) > 1 or (not files and (folder / _MANIFEST).exists()):
        raise LaunchError(
            f"The files in {folder} do not make up a whole log. Nothing was changed. Restore the "
            "data folder from a backup, or move that folder away to start empty."
        )
    return next(iter(snapshots), None), changes


def _number(path: Path) -> int:
    return int(path.name.split(".")[2])


def _manifest(snapshot: Path | None, changes: list[Path]) -> str:
    files = [(snapshot, "b"), *((path, "i") for path in changes)]
    return "".join(f"file {p.name} seq {_number(p)} type {kind}\n" for p, kind in files if p)


def _check(tool: str, path: Path) -> subprocess.CompletedProcess[str]:
    """The server's binary is also its checkers, by the name that it is called under."""
    command = [f"valkey-check-{tool}", str(path)]
    return subprocess.run(
        command, executable=find_binary(), capture_output=True, text=True, errors="replace"
    )


def _is_sound_snapshot(path: Path) -> bool:
    return _check("rdb", path).returncode == 0


def _cuts(changes: list[Path]) -> dict[Path, int]:
    """Where each file must end: the first damaged one before its damage, the later ones at 0."""
    for place, path in enumerate(changes):
        if path.stat().st_size and (result := _check("aof", path)).returncode != 0:
            found = re.search(r"ok_up_to=(\d+)", result.stdout)
            if found is None:
                raise LaunchError(f"Cannot check {path}: {result.stdout.strip()[-300:]}")
            return {path: int(found[1])} | dict.fromkeys(changes[place + 1 :], 0)
    return {}


def _records(parts: Iterable[tuple[Path, int]]) -> set[Record]:
    """The jobs and graphs that these files mention, each from its offset on."""
    found: set[Record] = set()
    for path, start in parts:
        if path.stat().st_size:
            with path.open("rb") as file, mmap.mmap(file.fileno(), 0, prot=mmap.PROT_READ) as text:
                found.update((match[1], match[2]) for match in _RECORD.finditer(text, start))
    return found


def _name(heading: str, kind: bytes, records: set[Record]) -> list[str]:
    ids = sorted(id.decode() for of_kind, id in records if of_kind == kind)
    more = f" and {len(ids) - _MOST_NAMED:,} more" if len(ids) > _MOST_NAMED else ""
    return [f"{heading}: {', '.join(ids[:_MOST_NAMED])}{more}."] if ids else []
