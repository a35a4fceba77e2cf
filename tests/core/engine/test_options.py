"""An option is declared once, and changes no hash while it is left at its default."""

import inspect

import networkx as nx
import pytest

import maxenum
from maxenum._engine import Controls, Options, SearchRequest
from tests.oracle import multiset

KARATE = nx.karate_club_graph()
FIELDS = SearchRequest.model_fields | Controls.model_fields


def test_the_typed_keywords_are_the_options():
    assert Options.__annotations__.keys() - {"checkpoint"} == FIELDS.keys() - {
        "property",
        "count_only",
    }
    for call in (maxenum.maximal, maxenum.count, maxenum.memberships):
        assert Options.__annotations__.keys() < inspect.signature(call).parameters.keys()


@pytest.mark.parametrize("name", sorted(Options.__annotations__.keys() - {"checkpoint"}))
def test_an_option_at_its_default_changes_no_hash(name):
    plain = maxenum.maximal(KARATE, "clique").checkpoint()
    assert maxenum.maximal(KARATE, "clique", **{name: FIELDS[name].default}).checkpoint() == plain


def test_a_pinned_order_and_threads_take_the_checkpoints_of_a_plain_search():
    whole = list(maxenum.maximal(KARATE, "clique", algorithm="reverse"))
    search = maxenum.maximal(KARATE, "clique", algorithm="reverse", limit=9)
    first, checkpoint = list(search), search.checkpoint()
    pinned = maxenum.maximal(KARATE, "clique", algorithm="reverse/1", checkpoint=checkpoint)
    assert [*first, *pinned] == whole
    threads = maxenum.maximal(KARATE, "clique", workers=3, checkpoint=checkpoint)
    assert multiset([*first, *threads]) == multiset(whole)


@pytest.mark.parametrize(
    ("change", "field"),
    [({"min_size": 4}, "min_size"), ({"complement": True}, "complement"), ({"top": 2}, "top")],
)
def test_a_refused_checkpoint_names_the_field_that_differs(change, field):
    checkpoint = maxenum.maximal(KARATE, "clique").checkpoint()
    with pytest.raises(maxenum.CheckpointError, match=field):
        maxenum.maximal(KARATE, "clique", checkpoint=checkpoint, **change)
