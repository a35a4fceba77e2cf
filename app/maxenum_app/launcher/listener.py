"""The socket that the API listens on."""

import contextlib
import errno
import ipaddress
import socket

from maxenum_app.launcher.errors import LaunchError
from maxenum_app.settings import Settings

_BACKLOG = 4096
_UNSENT_BYTES = 256 << 10


def listen(settings: Settings) -> socket.socket:
    """Bind the address, unless that would open a server without keys to other machines."""
    host, port = settings.host, settings.port
    try:
        choices = socket.getaddrinfo(host, port, type=socket.SOCK_STREAM)
    except (OSError, UnicodeError) as error:
        raise LaunchError(f"The host {host!r} is no address of this machine: {error}.") from error
    family, _, _, _, address = min(choices, key=lambda choice: choice[0] != socket.AF_INET)
    check_exposure(str(address[0]), settings)
    try:
        listener = socket.create_server(address, family=family, backlog=_BACKLOG)
    except OSError as error:
        if error.errno == errno.EADDRINUSE:
            raise LaunchError(f"Port {port} is in use. Choose another with --port.") from error
        raise LaunchError(f"Cannot listen on {host}, port {port}: {error.strerror}.") from error
    # What waits in a socket counts as sent, yet is lost with the connection. Keeping it small
    # lets a reader reconnect within a small window, and keeps a stalled one cheap.
    with contextlib.suppress(AttributeError, OSError):
        listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NOTSENT_LOWAT, _UNSENT_BYTES)
    return listener


def check_exposure(address: str, settings: Settings) -> None:
    private = ipaddress.ip_address(address).is_loopback
    if not (private or settings.api_keys or settings.allow_unauthenticated):
        raise LaunchError(
            f"Listening on {address} would let anyone who reaches this machine run and read jobs. "
            "Set MAXENUM_API_KEYS, or MAXENUM_ALLOW_UNAUTHENTICATED=true if that is what you want."
        )


def local_url(listener: socket.socket) -> str:
    """Where a client on this machine finds the server."""
    host, port = listener.getsockname()[:2]
    host = {"0.0.0.0": "127.0.0.1", "::": "::1"}.get(host, host)
    return f"http://[{host}]:{port}" if ":" in host else f"http://{host}:{port}"
