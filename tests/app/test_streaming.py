import asyncio
import contextlib

import pytest

from maxenum_app.api.streaming import Stream, Streams


@pytest.mark.parametrize("has_more", [True, False])
def test_a_stream_ends_with_its_client_even_if_a_cancellation_is_swallowed(has_more):
    async def scenario():
        streams, gone, confirmed = Streams(1), asyncio.Event(), []

        async def chunks():
            yield b""
            gone.set()
            with contextlib.suppress(asyncio.CancelledError):
                await asyncio.Event().wait()
            if not has_more:
                await asyncio.Event().wait()
            yield b"never read"
            confirmed.append(True)

        async def receive():
            await gone.wait()
            return {"type": "http.disconnect"}

        async def send(message):
            assert message["type"] == "http.response.start" or message["more_body"]

        await asyncio.wait_for(Stream(chunks(), streams, "", {})({}, receive, send), 30)
        assert (len(streams), confirmed) == (0, [])

    asyncio.run(scenario())
