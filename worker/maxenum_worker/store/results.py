"""A job's solutions, by the page or as a stream."""

from maxenum_worker.records import Solutions
from maxenum_worker.store.batches import cut, read
from maxenum_worker.store.link import Link
from maxenum_worker.store.names import bounded, job_id
from maxenum_worker.store.news import News
from maxenum_worker.store.readers import Readers
from maxenum_worker.store.stream import Stream

_PAGE_BYTES = 16 << 20


class Results:
    def __init__(self, link: Link, news: News, readers: Readers) -> None:
        self._link = link
        self._news = news
        self._readers = readers

    async def page(
        self, owner: str, id: str, after: int | None, limit: int, release: bool = False
    ) -> Solutions:
        """Up to `limit` held solutions from `after`, or from the oldest.

        Reading frees nothing. `release` lets all before `after` go.
        """
        found = await read(
            self._link,
            owner=owner,
            job=job_id(id),
            position=bounded(after),
            solutions=bounded(limit),
            bytes=_PAGE_BYTES,
            release=release,
        )
        if not found.batches:
            return Solutions(found.position, found.position, b"")
        *whole, last = found.batches
        last = cut(last, last.first, min(last.end, found.position + limit))
        return Solutions(found.position, last.end, b"".join(part.lines for part in [*whole, last]))

    async def follow(
        self, owner: str, id: str, after: int | None = None, solutions: bool = True
    ) -> Stream:
        """Open a stream at `after`, or at the job's first solution."""
        stream = Stream(self._link, self._news, self._readers, owner, job_id(id))
        try:
            await stream.open(bounded(after), solutions)
        except BaseException:
            await stream.aclose()
            raise
        return stream
