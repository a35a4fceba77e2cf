"""The chosen solution, as the browser shows it."""

import networkx as nx
import pytest
from playwright.sync_api import expect

from maxenum_app.examples import DIRECTORY
from tests.page.visitor import Visitor


def test_molecules_share_a_colour_for_each_matched_pair(visitor):
    page = visitor.page
    page.goto("/")
    page.get_by_label("Or paste edges").first.fill("NCCO\nNCSCO")
    visitor.button("Read as SMILES").click()
    expect(page.locator("svg.molecule")).to_have_count(2)
    expect(page.get_by_role("radio", name="Common edge subgraph")).to_be_checked()
    page.get_by_role("radio", name="Common subgraph").check()
    page.get_by_label("Smallest size").fill("2")
    visitor.start()
    visitor.expect_state("Finished")
    visitor.expect_count(2)

    pairs = [pair.split("→") for pair in visitor.select(1)]
    colours = [
        sheet.locator("circle.halo").evaluate_all(
            "halos => Object.fromEntries(halos.map(h => [h.textContent, getComputedStyle(h).fill]))"
        )
        for sheet in page.locator(".sheet").all()
    ]
    assert [colours[0][u] for u, _ in pairs] == [colours[1][x] for _, x in pairs]
    assert [len(set(side.values())) for side in colours] == [2, 2]


def test_tables_show_the_joined_row(visitor):
    page = visitor.page
    page.goto("/")
    visitor.choose_files("Choose a file", DIRECTORY / "species.csv", DIRECTORY / "sightings.csv")
    expect(page.locator(".summary table")).to_have_count(2)
    page.get_by_text("More options").click()
    page.get_by_label("Holding all of").fill("species:2")
    visitor.start()
    visitor.select(0)
    columns = page.locator("thead th").all_text_contents()[1:]
    assert dict(zip(columns, page.locator("tfoot td").all_text_contents(), strict=True)) == {
        "species": "Castor fiber",
        "common_name": "beaver",
        "site": "Mill pond",
        "count": "4",
    }


def test_edge_solutions_mark_only_their_edges(visitor, server):
    square = [[0, 1], [1, 2], [2, 3], [3, 0]]
    visitor.open_job(server.submit(graph={"edges": square}, property="matching"))
    assert len(visitor.select(0)) == 2
    expect(visitor.page.locator(".edge")).to_have_count(4)
    expect(visitor.page.locator(".edge.chosen")).to_have_count(2)


def test_large_graph_shows_the_neighbourhood(visitor, server):
    edges = list(nx.ring_of_cliques(300, 5).edges)
    visitor.open_job(server.submit(graph={"edges": edges}, property="clique", min_size=5))
    visitor.expect_state("Finished")
    for index in (0, 9):
        assert sorted(visitor.select(index)) == sorted(visitor.highlighted())
    expect(visitor.page.locator("figcaption")).to_contain_text("of 1,500 nodes")


@pytest.mark.parametrize("scheme", ["light", "dark"])
def test_views_fit_a_phone_in_both_schemes(browser, server, scheme):
    phone = {"viewport": {"width": 360, "height": 740}, "color_scheme": scheme}
    with Visitor(browser, server.url, **phone) as visitor:
        page = visitor.page

        def check():
            assert page.evaluate("document.documentElement.scrollWidth") == 360

        visitor.open_example("Ibuprofen" if scheme == "light" else "Field survey")
        check()
        visitor.start()
        visitor.select(0)
        check()
        page.get_by_role("link", name="Jobs", exact=True).click()
        expect(page.locator(".jobs")).to_be_visible()
        check()
        red = page.evaluate("getComputedStyle(document.body).backgroundColor.match(/\\d+/)[0]")
        assert (int(red) < 128) == (scheme == "dark")
