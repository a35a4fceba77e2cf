"""A search from upload to download, in a real browser."""

import csv
import itertools
import json
import re

import networkx as nx
from playwright.sync_api import expect

MARKUP = "<img src=x onerror=alert(1)>"


def as_multiset(solutions):
    return sorted(sorted(map(str, solution)) for solution in solutions)


def test_upload_run_select_pause_reload_resume_save_restart_and_download(visitor, server, tmp_path):
    page = visitor.page
    triangles = [[f"{corner}{number}" for corner in "abc"] for number in range(9)]
    triangles[0][0] = MARKUP
    edges = [pair for triangle in triangles for pair in itertools.combinations(triangle, 2)]
    source = tmp_path / "triangles.csv"
    source.write_text("source,target\n" + "".join(f"{u},{v}\n" for u, v in edges))

    page.goto("/")
    visitor.choose_files("Choose a file", source)
    expect(page.locator(".facts dd").first).to_have_text("27")
    page.get_by_role("radio", name="Independent set").check()
    first_job = visitor.start()

    # The result window is smaller than the answer, so the job cannot finish before it is paused.
    visitor.expect_state("Waiting")
    members = visitor.select(3)
    assert sorted(visitor.highlighted()) == sorted(members)
    assert len(members) == 9

    visitor.button("Pause").click()
    visitor.expect_state("Paused")
    page.reload()
    visitor.expect_state("Paused")
    before = server.job(first_job)["emitted"]
    visitor.expect_count(before)
    page.locator(".checkpoint").get_by_text("Details").click()
    expect(page.locator(".tuple dt")).to_have_text(["P", "w", "R", "S"])

    name, head = visitor.download_as("ndjson")
    assert name.endswith(f"-part-1-to-{before}.ndjson")
    saved = tmp_path / "saved.json"
    saved.write_text(visitor.download("Save checkpoint")[1])

    visitor.button("Resume").click()
    visitor.expect_state("Waiting")
    whole = list(csv.reader(visitor.download_as("csv")[1].splitlines()))
    visitor.expect_state("Finished")
    visitor.expect_count(3**9)
    assert as_multiset(whole) == as_multiset(itertools.product(*triangles))

    visitor.choose_files("Start from a saved one", saved)
    expect(page).not_to_have_url(re.compile(first_job))
    expect(page.locator(".solutions .position").first).to_have_text(f"{before + 1:,}")
    tail = visitor.download_as("ndjson")[1]
    assert [json.loads(line) for line in (head + tail).splitlines()] == whole


def test_markup_in_names_stays_text(visitor, tmp_path):
    page = visitor.page
    source = tmp_path / "<b>bold.csv"
    source.write_text(f"source,target,<i>kind\n{MARKUP},b,x\nb,c,x\nc,{MARKUP},x\n")
    page.goto("/")
    visitor.choose_files("Choose a file", source)
    expect(page.locator(".summary h3")).to_have_text(source.name)
    expect(page.locator(".summary .tag")).to_have_text("<i>kind")
    page.get_by_label("Pause after").fill("5")
    visitor.start()

    assert MARKUP in visitor.select(0)
    assert MARKUP in visitor.highlighted()
    expect(page.locator(".detail .tag").first).to_have_text(MARKUP)
    expect(page.locator("main img, main i")).to_have_count(0)


def test_policy_refuses_markup_from_strings(visitor):
    visitor.page.goto("/")
    outcome = visitor.page.evaluate(
        "() => { try { document.body.innerHTML = '<b>'; } catch (error) { return error.name; } }"
    )
    assert outcome == "TypeError"
    visitor.faults[:] = [fault for fault in visitor.faults if "TrustedHTML" not in fault]


def test_keyboard_alone_runs_an_example_and_pages_through_it(visitor):
    page = visitor.page
    page.goto("/")

    def tab_to(target):
        expect(target).to_be_visible()
        for _ in range(40):
            page.keyboard.press("Tab")
            if target.evaluate("element => element === document.activeElement"):
                return
        raise AssertionError(f"Tab never reaches {target}")

    tab_to(page.get_by_role("button", name="Karate club"))
    page.keyboard.press("Enter")
    expect(visitor.button("Start search")).to_be_focused()
    page.keyboard.press("Enter")
    visitor.expect_state("Finished")
    tab_to(page.get_by_role("listbox", name="Solutions"))
    for key, number in [("ArrowDown", 2), ("PageDown", 17), ("End", 36), ("Home", 1)]:
        page.keyboard.press(key)
        expect(page.locator(".detail h2")).to_have_text(f"Solution {number}")

    rows = csv.reader(visitor.download_as("csv")[1].splitlines())
    assert as_multiset(rows) == as_multiset(nx.find_cliques(nx.karate_club_graph()))


def test_api_reference_needs_no_other_host(visitor):
    visitor.page.goto("/docs")
    expect(visitor.page.locator("[data-path='/v1/jobs']").first).to_be_visible()
