"""After an interrupt at any instant, the iterator goes on with no gap and no repeat."""

import random
import signal

import networkx as nx
import pytest

import maxenum
from maxenum._inputs import as_graph
from tests.oracle import multiset

GRAPH = as_graph(nx.gnp_random_graph(70, 0.55, seed=1))


class Interrupt(BaseException):
    pass


def extend_until_interrupted(found, search, seconds):
    """Whether the timer came first."""
    armed = True

    def interrupt(*_):
        if armed:
            raise Interrupt

    signal.signal(signal.SIGALRM, interrupt)
    try:
        signal.setitimer(signal.ITIMER_REAL, seconds)
        found.extend(search)
        armed = False
        signal.setitimer(signal.ITIMER_REAL, 0)
    except Interrupt:
        return True
    return False


@pytest.fixture(autouse=True)
def own_timer():
    before = signal.getsignal(signal.SIGALRM)
    yield
    signal.setitimer(signal.ITIMER_REAL, 0)
    signal.signal(signal.SIGALRM, before)


@pytest.mark.timeout(method="thread")
@pytest.mark.parametrize(("workers", "least"), [(1, 3000), (2, 200)])
def test_thousands_of_timer_signals_lose_nothing(workers, least):
    whole = list(maxenum.maximal(GRAPH, "clique"))
    chance, interrupts = random.Random(1), 0
    while interrupts < least:
        search, found = maxenum.maximal(GRAPH, "clique", workers=workers), []
        while extend_until_interrupted(found, search, chance.uniform(1e-5, 1e-3 * workers**2)):
            interrupts += 1
            if interrupts % 50 == 0:
                rest = maxenum.maximal(GRAPH, "clique", checkpoint=search.checkpoint())
                assert multiset([*found, *rest]) == multiset(whole)
        assert found == whole if workers == 1 else multiset(found) == multiset(whole)
