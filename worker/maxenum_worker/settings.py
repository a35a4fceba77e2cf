"""What an operator can tune. The API passes `StoreSettings`; a worker reads its environment."""

import re
from dataclasses import dataclass
from pathlib import Path
from typing import Annotated, ClassVar

from pydantic import AfterValidator, Field
from pydantic_settings import BaseSettings, SettingsConfigDict


def _folder_or_bucket(text: str) -> str:
    if re.fullmatch(r"s3://[A-Za-z0-9._-]+(/[^/]+)*/?", text):
        return text.rstrip("/")
    if "://" in text:
        raise ValueError("give the path of a folder, or s3://BUCKET or s3://BUCKET/PREFIX")
    return str(Path(text).expanduser().absolute())


Location = Annotated[str, AfterValidator(_folder_or_bucket)]


@dataclass(frozen=True)
class StoreSettings:
    """Limits apply to each owner, and a job keeps those that it was created under."""

    LARGEST_VALUE_BYTES: ClassVar[int] = 512 << 20
    """Of Redis, and so of a graph where there is no results store."""

    results: str | None = None
    """The results store: a folder, or an `s3://` URL."""
    kept_result_bytes: int = 2 << 30
    """What one job keeps there. With 0 a job has only its window in Redis."""
    max_kept_bytes: int = 20 << 30
    result_window_bytes: int = 64 << 20
    max_stored_bytes: int = 4 << 30
    max_jobs: int = 10_000
    """Jobs that are queued, running or waiting."""
    retention_s: float | None = None
    """Delete a job once it has been at rest, or waiting, for this long."""
    reader_lease_s: float = 10.0
    """How long the streams of a dead API process keep their place in a result window."""


class WorkerSettings(BaseSettings):
    """Each field is also the variable `MAXENUM_<FIELD>`."""

    model_config = SettingsConfigDict(env_prefix="MAXENUM_", env_ignore_empty=True, frozen=True)

    redis: str = "redis://127.0.0.1:6379"
    results: Location | None = None
    """Where this machine finds the results store, if not where the API does."""
    lease_s: float = Field(default=5.0, gt=0)
    """A worker that is silent for this long loses its range to another."""
    slice_s: float = Field(default=5.0, gt=0)
    """The longest slice. It ends sooner when other jobs wait."""
    max_deaths: int = Field(default=3, ge=1)
    """A job fails when this many slices in a row die without progress."""
    log_level: str = "info"
