"""Which order a search takes. An algorithm's version fixes it, so a new order is a new version."""

from maxenum import _kernel
from maxenum._errors import CheckpointError, RequestError
from maxenum._properties.base import Property


def algorithm_of(order: str) -> str:
    return order.partition("/")[0]


def settle_order(bound: Property, filters: _kernel.Filters, wanted: str, saved: str | None) -> str:
    """`wanted` is the request's `algorithm`, and `saved` is the order of its checkpoint."""
    possible = bound.orders(filters)
    fitting = [one for one in possible if wanted in ("auto", one, algorithm_of(one))]
    if saved is not None:
        if saved not in possible:
            raise CheckpointError(
                f"The checkpoint's algorithm is {saved[:40]!r}, but this release runs this search "
                f"with {', '.join(possible)}."
            )
        if saved not in fitting:
            shown = saved if "/" in wanted else algorithm_of(saved)
            raise CheckpointError(
                f"The checkpoint was made by the algorithm {shown}, not {wanted}. "
                "Leave `algorithm` out."
            )
        return saved
    if not fitting:
        names = list(dict.fromkeys(map(algorithm_of, possible)))
        reason = "" if algorithm_of(wanted) in names else bound.why_not(algorithm_of(wanted))
        raise RequestError(
            f"The algorithm {wanted} does not apply to {bound.name}{reason}. "
            f"Use {' or '.join(possible if '/' in wanted else names)}, or auto."
        )
    return fitting[0]
