"""The objects of one service in a folder or an S3 bucket. Every call blocks.

They lie at LOCATION/ID/FOLDER/NAME. Redis holds the ID, so services can share a location.
"""

import contextlib
import hashlib
import os
import shutil
from collections import Counter
from collections.abc import Iterator, Sequence
from datetime import timedelta
from pathlib import Path
from typing import Literal

from obstore.exceptions import BaseError
from obstore.store import LocalStore, S3Store

from maxenum_worker.errors import NotFound, StorageFull, Unavailable

GRAPHS_FOLDER = "graphs"
"""Each other folder has the id of a job."""

_MARKER = "maxenum-store"
_MARKER_TEXT = b"version 1\n"
_SPARE_BYTES = 256 << 20

Trouble = Literal["disk", "away"]


class StoreFull(StorageFull):
    trouble: Trouble = "disk"


class StoreAway(Unavailable):
    trouble: Trouble = "away"


class Objects:
    def __init__(self, location: str, id: str) -> None:
        self.location, self.id = location, id
        self._root = None if location.startswith("s3://") else Path(location, id)
        with self._explained():
            self._store = LocalStore() if self._root else _bucket(location)
        self._prefix = str(self._root).lstrip("/") if self._root else id

    def is_marked(self) -> bool:
        """Whether this is the store that the service has written to."""
        return self.get("", _MARKER) == _MARKER_TEXT

    def mark(self) -> None:
        """Also proves that this process can write."""
        with self._explained():
            self._store.put(self._path("", _MARKER), _MARKER_TEXT)

    def require_room(self, size: int = 0) -> None:
        """Redis's log is often on the same disk, so the last of it is left alone."""
        if self._root is None:
            return
        with self._explained():
            disk = shutil.disk_usage(next(filter(Path.exists, [self._root, *self._root.parents])))
        if disk.free - size < min(_SPARE_BYTES, disk.total // 4):
            raise self._full()

    def put(self, folder: str, name: str, data: bytes) -> None:
        """Returns once the object would outlast a power cut."""
        self.require_room(len(data))
        with self._explained():
            new_folder = self._root is not None and not (self._root / folder).exists()
            self._store.put(self._path(folder, name), data)
            if self._root:
                for path in [self._root / folder / name, self._root / folder]:
                    _sync(path)
                if new_folder:
                    _sync(self._root)

    def get(self, folder: str, name: str) -> bytes | None:
        with self._explained(), contextlib.suppress(FileNotFoundError):
            return self._store.get(self._path(folder, name)).bytes().to_bytes()
        return None

    def graph(self, name: str, id: str) -> bytes:
        data = self.get(GRAPHS_FOLDER, name)
        if data is None or not hashlib.sha256(data).hexdigest().startswith(id):
            raise NotFound(f"Graph {id} is lost or damaged in the results store. Upload it again.")
        return data

    def names(self, folder: str) -> list[str]:
        """In a folder also those of half-written files, which end in #NUMBER."""
        with self._explained(), contextlib.suppress(FileNotFoundError):
            if self._root:
                return os.listdir(self._root / folder)
            found = self._store.list(self._path(folder)).collect()
            return [one["path"].rpartition("/")[2] for one in found]
        return []

    def counts(self) -> dict[str, int]:
        """How many objects each folder holds."""
        with self._explained():
            if self._root:
                folders = [path.name for path in self._root.iterdir() if path.is_dir()]
                return {folder: len(self.names(folder)) for folder in folders}
            paths = (one["path"].split("/") for page in self._store.list(self.id) for one in page)
            return Counter(path[1] for path in paths if len(path) == 3)

    def delete(self, folder: str, names: Sequence[str], and_folder: bool = False) -> None:
        with self._explained():
            if self._root is None:
                if names:
                    self._store.delete([self._path(folder, name) for name in names])
                return
            for name in names:
                (self._root / folder / name).unlink(missing_ok=True)
            if and_folder:
                with contextlib.suppress(OSError):
                    (self._root / folder).rmdir()

    def _path(self, *parts: str) -> str:
        return "/".join([self._prefix, *filter(None, parts)])

    def _full(self) -> StoreFull:
        return StoreFull(
            f"The results store at {self.location} is nearly full. "
            "Delete jobs or graphs, or free space there."
        )

    @contextlib.contextmanager
    def _explained(self) -> Iterator[None]:
        try:
            yield
        except (BaseError, OSError, ValueError) as error:
            text = str(error).partition("\n")[0]
            if any(sign in text.lower() for sign in ("no space left", "quota", "storagefull")):
                raise self._full() from error
            raise StoreAway(
                f"The results store at {self.location} cannot be used: {text[:300]}"
            ) from error


def _bucket(url: str) -> S3Store:
    """The rest comes from the AWS_* variables."""
    endpoints = (os.environ.get(f"AWS_ENDPOINT{end}", "") for end in ("", "_URL", "_URL_S3"))
    plain = any(endpoint.startswith("http://") for endpoint in endpoints)
    return S3Store.from_url(
        url,
        client_options={"allow_http": plain, "timeout": timedelta(seconds=120)},
        retry_config={"max_retries": 3, "retry_timeout": timedelta(seconds=10)},
    )


def _sync(path: Path) -> None:
    descriptor = os.open(path, os.O_RDONLY)
    try:
        os.fsync(descriptor)
    finally:
        os.close(descriptor)
