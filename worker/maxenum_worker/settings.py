"""What an operator can tune. The API passes `StoreSettings`; a worker reads its environment."""

from dataclasses import dataclass

from pydantic import Field
from pydantic_settings import BaseSettings, SettingsConfigDict


@dataclass(frozen=True)
class StoreSettings:
    """Limits apply to each owner, and a job keeps those that it was created under."""

    result_window_bytes: int = 64 << 20
    max_stored_bytes: int = 4 << 30
    max_jobs: int = 10_000
    """Jobs that are queued, running or waiting."""
    retention_s: float | None = None
    """Delete a job once it has been at rest for this long."""
    reader_lease_s: float = 10.0
    """How long the streams of a dead API process keep their place in a result window."""


class WorkerSettings(BaseSettings):
    """Each field is also the variable `MAXENUM_<FIELD>`."""

    model_config = SettingsConfigDict(env_prefix="MAXENUM_", env_ignore_empty=True, frozen=True)

    redis: str = "redis://127.0.0.1:6379"
    lease_s: float = Field(default=5.0, gt=0)
    """A worker that is silent for this long loses its range to another."""
    slice_s: float = Field(default=5.0, gt=0)
    """The longest slice. It ends sooner when other jobs wait."""
    max_deaths: int = Field(default=3, ge=1)
    """A job fails when this many slices in a row die without progress."""
    log_level: str = "info"
