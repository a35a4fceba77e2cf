"""Whether a Redis is fit to hold jobs."""

from collections.abc import Mapping
from typing import Any

from maxenum_worker.errors import Incompatible
from maxenum_worker.scripts import LAYOUT


def require_layout(layout: str) -> None:
    if layout != LAYOUT:
        raise Incompatible(
            f"This Redis holds maxenum data in layout {layout}, and this version reads layout "
            f"{LAYOUT}. Upgrade maxenum, or use another Redis database."
        )


def find_risks(info: Mapping[str, Any]) -> list[str]:
    """Warnings about the server that gave this INFO. Hosted servers often hide CONFIG."""
    if info.get("cluster_enabled"):
        raise Incompatible("Redis Cluster is not supported. Use a single Redis server.")
    risks = []
    policy = info.get("maxmemory_policy", "noeviction")
    if policy != "noeviction":
        risks.append(
            f"Redis has maxmemory-policy {policy}, so it may evict jobs and their solutions. "
            "Set maxmemory-policy to noeviction."
        )
    if not info.get("aof_enabled", 1):
        risks.append(
            "Redis has no append-only file, so a restart sets jobs back to its last snapshot "
            "or loses them. Set appendonly to yes."
        )
    return risks
