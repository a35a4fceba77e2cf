"""API keys: who is calling, and the cookie that stands for a key in a browser."""

import hmac
from collections.abc import Sequence

from maxenum_app.api.problems import Problem

COOKIE = "maxenum_session"
ANONYMOUS = ""
"""The owner of everything on a server without keys."""


class KeyRing:
    """Neither Redis nor a browser's cookie jar ever holds a key itself."""

    def __init__(self, keys: Sequence[str]) -> None:
        self.required = bool(keys)
        owners = {key: _derive(key, "owner")[:32] for key in keys}
        self._by_cookie = {cookie_for(key): owner for key, owner in owners.items()}

    def owner(self, key: str | None, cookie: str | None) -> str:
        if not self.required:
            return ANONYMOUS
        token = cookie_for(key) if key else cookie
        if not token:
            raise Problem(
                "unauthorized", "This server needs a key. Send `Authorization: Bearer KEY`."
            )
        for known, owner in self._by_cookie.items():
            if hmac.compare_digest(known.encode(), token.encode()):
                return owner
        raise Problem("unauthorized", "The key is not valid here. Ask the operator for one.")


def cookie_for(key: str) -> str:
    return _derive(key, "cookie")


def _derive(key: str, purpose: str) -> str:
    # Owners are stored with their graphs and jobs: this text must never change.
    return hmac.new(key.encode(), f"maxenum/1/{purpose}".encode(), "sha256").hexdigest()
