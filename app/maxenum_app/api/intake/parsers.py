"""Where requests are read: small and large inputs apart, so that a small one never queues
behind a large one."""

import os
from collections.abc import Callable
from typing import IO, Self, TypeVar, cast

from maxenum_app.api.intake.child import Call
from maxenum_app.api.intake.pool import Pool
from maxenum_app.api.problems import Problem

T = TypeVar("T")

_LARGE_BYTES = 1 << 20
_SMALL_AT_ONCE = 3


class Parsers:
    def __init__(self, large_at_once: int, timeout_s: float) -> None:
        self._large_at_once, self._timeout_s = large_at_once, timeout_s

    async def __aenter__(self) -> Self:
        """Returns once a small request would be read without delay."""
        self._small = Pool(_SMALL_AT_ONCE, self._timeout_s)
        self._large = Pool(self._large_at_once, self._timeout_s)
        await self.run(os.getpid, size=0)
        return self

    async def __aexit__(self, *_: object) -> None:
        self._small.close()
        self._large.close()

    async def run(
        self,
        function: Callable[..., T],
        *arguments: object,
        size: int,
        file: IO[bytes] | None = None,
    ) -> T:
        """Call `function([file,] *arguments)` in a child. `size` is the input's, in bytes."""
        pool = self._large if size > _LARGE_BYTES else self._small
        try:
            outcome = await pool.run(Call(function, arguments, file is not None), file)
        except TimeoutError:
            raise Problem(
                "too_large",
                f"Reading the request took over {self._timeout_s:g} s. "
                "Send a smaller one, or raise MAXENUM_PARSE_TIMEOUT_S.",
            ) from None
        except ChildProcessError as error:
            raise Problem(
                "unavailable",
                "The process that was reading the request died, perhaps for lack of memory. "
                "Try again, or send a smaller graph.",
            ) from error
        if outcome.problem is not None:
            raise outcome.problem
        return cast(T, outcome.value)
