"""What an operator can set. Each field is also the variable `MAXENUM_<FIELD>`."""

import os
import re
from pathlib import Path
from typing import Annotated, Literal, TypeVar

from pydantic import Field, ValidationError, field_validator
from pydantic_settings import BaseSettings, NoDecode, SettingsConfigDict

from maxenum import MaxenumError
from maxenum._inputs import Limits
from maxenum_app.cores import usable_cores
from maxenum_worker.address import parse_address
from maxenum_worker.settings import Location, StoreSettings, WorkerSettings

_MOST_DEFAULT_WORKERS = 8
_LARGEST_COUNT = 2**53  # Redis scripts count in doubles.

Names = Annotated[tuple[str, ...], NoDecode]
Amount = Annotated[int, Field(ge=1, le=_LARGEST_COUNT)]
Seconds = Annotated[float, Field(gt=0, le=1e9)]
S = TypeVar("S", bound=BaseSettings)


class SettingsError(MaxenumError):
    """A variable or an option has a value that cannot be used."""


def _default_data_dir() -> Path:
    return Path(os.environ.get("XDG_DATA_HOME") or "~/.local/share") / "maxenum"


def _default_workers() -> int:
    return min(usable_cores(), _MOST_DEFAULT_WORKERS)


class Settings(BaseSettings):
    """The launcher's and the API's. The readers' `Limits` and `WorkerSettings` stand apart."""

    model_config = SettingsConfigDict(env_prefix="MAXENUM_", env_ignore_empty=True, frozen=True)

    host: str = "127.0.0.1"
    port: int = Field(default=8000, ge=0, le=65535)
    data_dir: Path = Field(default_factory=_default_data_dir)
    workers: int = Field(default_factory=_default_workers, ge=0)
    redis: str | None = Field(default=None, repr=False)
    log_level: Literal["debug", "info", "warning", "error"] = "info"

    api_keys: Names = Field(default=(), repr=False)
    allow_unauthenticated: bool = False
    allowed_hosts: Names = ()
    cors_origins: Names = ()

    results: Location | None = None
    kept_result_bytes: int = Field(default=StoreSettings.kept_result_bytes, ge=0, le=_LARGEST_COUNT)
    max_kept_bytes: Amount = StoreSettings.max_kept_bytes
    result_window_bytes: Amount = StoreSettings.result_window_bytes
    max_stored_bytes: Amount = StoreSettings.max_stored_bytes
    max_jobs: Amount = StoreSettings.max_jobs
    retention_s: Seconds | None = None
    max_streams: Amount = 4096
    max_upload_bytes: Amount = 4 << 30
    large_uploads: Amount = 2
    parse_timeout_s: Seconds = 1800.0

    @field_validator("api_keys", "allowed_hosts", "cors_origins", mode="before")
    @classmethod
    def _split_at_commas(cls, value: object) -> object:
        if not isinstance(value, str):
            return value
        if names := tuple(filter(None, map(str.strip, value.split(",")))):
            return names
        raise ValueError("give at least one value between the commas, or unset it")

    @field_validator("api_keys")
    @classmethod
    def _fit_a_header(cls, keys: tuple[str, ...]) -> tuple[str, ...]:
        if not all(re.fullmatch(r"[!-~]+", key) for key in keys):
            raise ValueError("a key is printable ASCII without spaces; commas separate keys")
        return keys

    @field_validator("cors_origins")
    @classmethod
    def _as_browsers_send_them(cls, origins: tuple[str, ...]) -> tuple[str, ...]:
        origins = tuple(origin.lower().rstrip("/") for origin in origins)
        if not all(re.fullmatch(r"\*|[a-z][a-z0-9+.-]*://[^/]+", origin) for origin in origins):
            raise ValueError("an origin is a scheme and a host, as in https://example.org:8443")
        return origins

    @field_validator("redis")
    @classmethod
    def _known_scheme(cls, url: str | None) -> str | None:
        if url is not None:
            parse_address(url)
        return url

    @field_validator("log_level", mode="before")
    @classmethod
    def _any_case(cls, level: str) -> str:
        return level.lower()

    @field_validator("data_dir")
    @classmethod
    def _absolute(cls, path: Path) -> Path:
        return path.expanduser().absolute()

    @property
    def store(self) -> StoreSettings:
        return StoreSettings(
            results=self.results,
            kept_result_bytes=self.kept_result_bytes,
            max_kept_bytes=self.max_kept_bytes,
            result_window_bytes=self.result_window_bytes,
            max_stored_bytes=self.max_stored_bytes,
            max_jobs=self.max_jobs,
            retention_s=self.retention_s,
        )


class _LimitSettings(BaseSettings, Limits):
    model_config = SettingsConfigDict(env_prefix="MAXENUM_", env_ignore_empty=True)


VARIABLES = tuple(
    {
        f"MAXENUM_{name.upper()}": None
        for model in (Settings, _LimitSettings, WorkerSettings)
        for name in model.model_fields
    }
)


def load_settings(**options: object) -> Settings:
    """Options that are not None win over variables. The children's settings are checked too."""
    _load(WorkerSettings)
    load_limits()
    return _load(Settings, **{name: value for name, value in options.items() if value is not None})


def load_limits() -> Limits:
    return Limits(**_load(_LimitSettings).model_dump())


def _load(model: type[S], **values: object) -> S:
    try:
        return model(**values)  # type: ignore[arg-type]
    except ValidationError as error:
        fault = error.errors()[0]
        name = str(fault["loc"][0])
        where = f"--{name.replace('_', '-')}" if name in values else f"MAXENUM_{name.upper()}"
        raise SettingsError(f"{where}: {fault['msg'].removeprefix('Value error, ')}.") from None
