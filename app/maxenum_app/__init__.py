"""The HTTP service, the command and the client."""

from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from maxenum_app.client import Client

__all__ = ["Client"]


def __getattr__(name: str) -> Any:
    # The command starts from this package too, and a local run has no use for httpx.
    if name == "Client":
        from maxenum_app.client import Client

        return Client
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
