import random

from tests.core.readers.damage import damaged
from tests.core.readers.writers import WRITERS


def test_every_format_is_read_from_a_body_without_a_name(http):
    for name, writer in WRITERS.items():
        original, content = writer.sample(0)
        record = http.post("/v1/graphs", content=content).json()
        expected = writer.format, len(original), len(original.edges)
        assert (record["format"], record["nodes"], record["edges"]) == expected, name


def test_a_damaged_upload_is_read_or_refused(http):
    chance = random.Random(0)
    statuses = {
        http.post("/v1/graphs", content=damaged(writer.sample(0, 5)[1], chance)).status_code
        for writer in WRITERS.values()
        for _ in range(3)
    }
    assert {201, 422} <= statuses <= {201, 413, 422}
