"""What to tell a user whose search will take long."""

from maxenum._engine.options import SearchRequest

_HOUR_S = 3600


def shortcuts(request: SearchRequest, estimate_s: float) -> str | None:
    """The options that would shorten a search, if its estimate passes an hour."""
    if estimate_s <= _HOUR_S:
        return None
    hours = estimate_s / _HOUR_S
    count, unit = (hours, "hour") if hours < 48 else (hours / 24, "day")
    length = "years" if hours > 24 * 730 else f"about {count:.0f} {unit}{'s' * (count >= 1.5)}"
    bound = "max_size" if request.complement else "min_size"
    tighter = "a lower" if request.complement else "a higher"
    ways = [f"{tighter} `{bound}`" if getattr(request, bound) else f"a `{bound}`"]
    if not request.top and not request.largest:
        ways.append("`top` or `largest` for only the best")
    if not request.contains_all:
        ways.append("`contains_all` for the solutions around one element")
    if request.algorithm.startswith("reverse_basic"):
        ways.append("the `algorithm` auto")
    return (
        f"This search is heading for {length}. These would shorten it: {'; '.join(ways)}; "
        "a `limit`; or more `workers`."
    )
