"""pydantic's complaints as one sentence."""

from pydantic import ValidationError

_MOST_SHOWN = 3


def explain(error: ValidationError) -> str:
    complaints = []
    for problem in error.errors()[:_MOST_SHOWN]:
        place = ".".join(str(part) for part in problem["loc"])
        message = problem["msg"].removeprefix("Value error, ").rstrip(".")
        if problem["type"] == "extra_forbidden":
            complaints.append(f"`{place}` is unknown")
        elif problem["type"] == "missing":
            complaints.append(f"`{place}` is missing")
        else:
            complaints.append(f"`{place}`: {message}" if place else message)
    return "; ".join(complaints)
