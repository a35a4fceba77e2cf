"""The best few, counts for each node, sorting and searching, and what can be taken away."""

import csv
import json
from collections import Counter
from xml.etree import ElementTree

import networkx as nx
from playwright.sync_api import expect

from maxenum_app.examples import DIRECTORY

KARATE = list(nx.find_cliques(nx.karate_club_graph()))
CAST = DIRECTORY / "les_miserables.csv"


def cast(least=0):
    graph = nx.Graph()
    for u, v, weight in list(csv.reader(CAST.read_text().splitlines()))[1:]:
        graph.add_nodes_from((u, v))
        if int(weight) >= least:
            graph.add_edge(u, v, weight=int(weight))
    return graph


def upload(visitor, path):
    visitor.page.goto("/")
    visitor.choose_files("Choose a file", path)
    expect(visitor.page.locator(".facts")).to_be_visible()


def rows(visitor):
    return (
        visitor.page.get_by_role("listbox", name="Solutions")
        .get_by_role("option")
        .locator(".members")
    )


def test_a_typed_weight_is_what_runs_and_the_best_are_ranked(visitor):
    page, graph = visitor.page, cast(5)
    upload(visitor, CAST)
    page.get_by_text("Reading options").click()
    page.get_by_label("Min weight").fill("5")
    page.get_by_label("Keep the best").fill("3")
    page.get_by_label("Best by").select_option(label="the sum of weight over edges")
    visitor.start()
    visitor.expect_state("Finished")
    expect(page.locator(".heading .tags")).to_contain_text("min weight")
    weights = (graph.subgraph(one).size("weight") for one in nx.find_cliques(graph))
    table = csv.DictReader(visitor.download_as("table")[1].splitlines())
    scores = {row["solution"]: float(row["score"]) for row in table}
    assert list(scores.values()) == sorted(weights, reverse=True)[:3]


def test_few_solutions_are_sorted_searched_and_filtered_in_the_browser(visitor, server):
    page = visitor.page
    visitor.open_job(
        server.submit(graph=server.upload(DIRECTORY / "karate.txt"), property="clique")
    )
    visitor.expect_state("Finished")
    page.get_by_label("Sort").select_option("largest")
    expect(rows(visitor).first).to_contain_text("0, 1, 2, 3")
    page.get_by_label("Find a node").fill("8")
    expect(rows(visitor)).to_have_count(sum(8 in one for one in KARATE))
    page.get_by_label("Find a node").fill("")
    page.get_by_role("button", name="Size 4:").click()
    expect(rows(visitor)).to_have_count(sum(len(one) == 4 for one in KARATE))

    with page.expect_download() as started:
        visitor.button("Save the picture").click()
    drawn = ElementTree.parse(started.value.path())
    assert len(drawn.findall(".//{*}circle")) >= 34


def test_many_solutions_are_searched_by_a_narrower_job(visitor, server):
    graph = server.upload(DIRECTORY / "triangles.txt")
    job = server.submit(graph=graph, property="independent_set", count_only=True, limit=50_000)
    node = next(
        line.split()[0]
        for line in (DIRECTORY / "triangles.txt").read_text().splitlines()
        if not line.startswith("#")
    )
    visitor.open_job(job)
    visitor.page.get_by_label("Find a node").fill(node)
    visitor.button("Start the narrower job").click()
    expect(rows(visitor).first).to_contain_text(node)
    assert list(map(str, server.job(visitor.job_id)["contains_all"])) == [node]


def test_memberships_are_charted_and_lead_to_their_solutions(visitor):
    page = visitor.page
    visitor.open_example("Karate club")
    page.get_by_label("Count for each node").check()
    visitor.start()
    visitor.expect_state("Finished")
    (node, count), *_ = Counter(node for one in KARATE for node in one).most_common(1)
    first = page.locator(".ranking button").first
    expect(first).to_have_text(f"{node}{count}")
    first.click()
    visitor.expect_count(count)


def test_a_checkpoint_fills_the_form(visitor, server, tmp_path):
    graph = server.upload(DIRECTORY / "karate.txt")
    job = server.submit(graph=graph, property="k_plex", params={"k": 3}, min_size=5, limit=2)
    server.wait_for(job["id"], "paused")
    saved = tmp_path / "saved.json"
    saved.write_text(json.dumps(server.http.get(f"/v1/jobs/{job['id']}/checkpoint").json()))
    visitor.open_example("Karate club")
    visitor.page.get_by_text("More options").click()
    visitor.choose_files("Start from a saved checkpoint", saved)
    expect(visitor.page.get_by_label("k", exact=True)).to_have_value("3")
    expect(visitor.page.get_by_label("Smallest size")).to_have_value("5")
    visitor.start()
    expect(visitor.page.locator(".solutions .position").first).to_have_text("3")


def test_two_sides_offer_groups_that_are_drawn_as_blocks(visitor, server, tmp_path):
    source = tmp_path / "logins.csv"
    source.write_text("userId,deviceId\nann,d1\nann,d2\nbo,d1\nbo,d2\ncy,d2\ncy,d3\n")
    upload(visitor, source)
    job = visitor.start()
    visitor.expect_state("Finished")
    assert server.solutions(job) == [["ann", "bo", "d1", "d2"]]
    expect(visitor.page.locator(".picture svg.block")).to_be_visible()


def test_a_file_of_nodes_joins_the_edges(visitor, tmp_path):
    (tmp_path / "edges.csv").write_text("source,target\na,b\n")
    (tmp_path / "nodes.csv").write_text("id,age\na,1\nb,2\nc,3\n")
    upload(visitor, tmp_path / "edges.csv")
    visitor.page.get_by_text("Reading options").click()
    visitor.choose_files("Add a file of nodes", tmp_path / "nodes.csv")
    expect(visitor.page.locator(".facts dd").first).to_have_text("3")
    expect(visitor.page.locator(".summary .tag")).to_have_text(["nodes = nodes.csv", "age"])


def test_a_series_is_a_grid_with_its_core_marked(visitor, tmp_path):
    page, source = visitor.page, tmp_path / "phenols.csv"
    source.write_text("id,smiles\n<b>a,Oc1ccccc1C\nb,Oc1ccc(Cl)cc1\nc,COc1ccccc1N\n")
    upload(visitor, source)
    visitor.start()
    visitor.expect_state("Finished")
    expect(page.locator(".series h3")).to_have_text(["<b>a", "b", "c"])
    expect(page.locator(".series .frame.marked")).to_have_count(3)
    expect(page.locator(".pattern code")).to_contain_text("[#8]")


def test_the_form_leads_to_the_manual(visitor):
    visitor.page.goto("/")
    visitor.page.get_by_role("link", name="tutorial").click()
    expect(visitor.page.get_by_role("heading", level=1)).to_have_text("Tutorial")
    visitor.page.get_by_role("link", name="Properties", exact=True).first.click()
    expect(visitor.page.get_by_role("table").first).to_be_visible()
