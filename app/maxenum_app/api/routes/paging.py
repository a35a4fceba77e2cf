"""The query of a list that comes newest first."""

from typing import Annotated

from fastapi import Query
from pydantic import Field

Before = Annotated[
    str | None, Query(pattern=r"^[0-9]{1,18}$", description="The `next` of the previous page.")
]
PageSize = Annotated[int, Query(ge=1, le=1000, description="The most to list.")]
Next = Annotated[str | None, Field(description="Pass it as `before` for more. Null at the end.")]

DEFAULT_PAGE_SIZE = 100
