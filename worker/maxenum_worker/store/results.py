"""A job's solutions, by the page or as a stream."""

from maxenum_worker.records import Solutions
from maxenum_worker.store.batches import Batches, cut
from maxenum_worker.store.jobs import Jobs
from maxenum_worker.store.kept import Kept
from maxenum_worker.store.link import Link
from maxenum_worker.store.names import bounded, job_id
from maxenum_worker.store.news import News
from maxenum_worker.store.readers import Readers
from maxenum_worker.store.repairs import Repairs
from maxenum_worker.store.stream import Stream

_PAGE_BYTES = 16 << 20


class Results:
    def __init__(self, link: Link, kept: Kept, jobs: Jobs, news: News, readers: Readers) -> None:
        self.repairs = Repairs(link, kept, jobs, self.follow)
        self._batches = Batches(link, kept, self.repairs.repair)
        self._news = news
        self._readers = readers

    async def page(
        self, owner: str, id: str, after: int | None, limit: int, release: bool = False
    ) -> Solutions:
        """Up to `limit` held solutions from `after`, or from the oldest.

        Reading frees nothing. `release` lets all before `after` go.
        """
        first, end, room = after, bounded(after), _PAGE_BYTES
        parts: list[bytes] = []
        while True:
            found = await self._batches.read(
                owner,
                job_id(id),
                position=end,
                solutions=bounded(limit),
                bytes=room,
                release=release,
            )
            first, end = first if parts else found.position, found.position
            for batch in found.batches if limit else ():
                part = cut(batch, end, min(batch.end, end + limit))
                parts.append(part.lines)
                end, limit, room = part.end, limit - (part.end - end), room - len(part.lines)
                if not limit or room <= 0:
                    break
            if not limit or room <= 0 or end == found.position or not found.look_again:
                assert first is not None
                return Solutions(first, end, b"".join(parts))
            release = False

    async def follow(
        self, owner: str, id: str, after: int | None = None, solutions: bool = True
    ) -> Stream:
        """Open a stream at `after`, or at the job's first solution."""
        stream = Stream(self._batches, self._news, self._readers, owner, job_id(id))
        try:
            await stream.open(bounded(after), solutions)
        except BaseException:
            await stream.aclose()
            raise
        return stream
