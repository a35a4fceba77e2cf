"""Watching and steering jobs."""

import re

from playwright.sync_api import expect

from maxenum_app.examples import DIRECTORY


def test_looking_at_a_waiting_job_frees_nothing(visitor, server):
    page = visitor.page
    job = server.submit(
        graph=server.upload(DIRECTORY / "triangles.txt"), property="independent_set"
    )
    waiting = server.wait_for(job["id"], "waiting")
    visitor.open_job(job)
    notice = page.locator(".notice.warning")
    expect(notice).to_contain_text("Waiting for a reader")

    visitor.button("Last page").click()
    expect(page.locator(".detail h2")).to_have_text(f"Solution {waiting['emitted']:,}")
    page.get_by_label("Go to solution").fill("1000")
    page.keyboard.press("Enter")
    expect(page.locator(".detail h2")).to_have_text("Solution 1,000")
    assert (
        len(visitor.download_as("csv", "Only those found so far")[1].splitlines())
        == waiting["emitted"]
    )

    after = server.job(job["id"])
    assert (after["state"], after["held_from"], after["emitted"]) == (
        "waiting",
        0,
        waiting["emitted"],
    )


def test_endless_count_shows_its_rate_then_is_cancelled_listed_and_deleted(visitor, server):
    page = visitor.page
    visitor.open_example("Thirty triangles")
    page.get_by_label("Count only").check()
    job = visitor.start()
    expect(page.locator("output[aria-label=Rate]")).to_have_text(re.compile(r"^[1-9]"))
    expect(page.locator(".histogram li")).to_have_attribute("title", re.compile(r"Size 30: [\d,]+"))

    visitor.button("Cancel").click()
    visitor.button("Cancel job").click()
    visitor.expect_state("Cancelled")
    page.get_by_role("link", name="Jobs", exact=True).click()
    row = page.locator(f".jobs a[href$='{job}']")
    expect(row).to_contain_text("independent sets in triangles.txt")
    row.click()
    visitor.expect_state("Cancelled")
    visitor.button("Delete").click()
    visitor.button("Delete job").click()
    expect(page.get_by_role("heading", name="Jobs")).to_be_visible()
    expect(row).to_have_count(0)
    assert server.http.get(f"/v1/jobs/{job}").status_code == 404


def test_paused_job_goes_on_for_a_set_number_and_offers_what_is_left(visitor, server):
    page = visitor.page
    graph = server.upload(DIRECTORY / "triangles.txt")
    job = server.submit(graph=graph, property="independent_set", limit=5)
    visitor.open_job(job)
    page.get_by_label("more solutions").fill("19995")
    visitor.button("Go on").click()
    visitor.expect_state("Waiting")
    lines = visitor.download_as("ndjson")[1].splitlines()
    assert len(set(lines)) == len(lines) == 20_000

    visitor.expect_state("Paused")
    held_from = server.job(job["id"])["held_from"]
    assert held_from > 0
    expect(page.locator(".download")).to_contain_text("read and freed")
    assert visitor.download_as("ndjson")[1].splitlines() == lines[held_from:]


def test_stored_graph_is_searched_again_and_deleted_once_unused(visitor, server, tmp_path):
    page = visitor.page
    visitor.expected_statuses = {409}
    source = tmp_path / "kept.txt"
    source.write_text("p q\nq r\n")
    graph = server.upload(source)
    row = page.locator(".graphs li", has_text="kept.txt")

    def delete():
        row.get_by_role("button", name="Delete").click()
        visitor.button("Delete data").click()

    page.goto("/#/jobs")
    row.get_by_role("link", name="Search it").click()
    job = visitor.start()
    visitor.expect_count(2)
    page.get_by_role("link", name="Jobs", exact=True).click()
    delete()
    expect(page.get_by_role("alert")).to_contain_text("job")
    server.http.delete(f"/v1/jobs/{job}")
    delete()
    expect(row).to_have_count(0)
    assert server.http.get(f"/v1/graphs/{graph}").status_code == 404


def test_view_catches_up_after_a_lost_connection(visitor, server):
    page = visitor.page
    job = server.submit(graph=server.upload(DIRECTORY / "karate.txt"), property="clique", limit=3)
    visitor.open_job(job)
    visitor.expect_state("Paused")
    page.context.set_offline(True)
    visitor.button("Resume").click()
    expect(page.get_by_role("alert")).to_contain_text("does not answer")

    server.http.post(f"/v1/jobs/{job['id']}/resume").raise_for_status()
    page.context.set_offline(False)
    visitor.expect_count(36)
    expect(page.locator(".solutions li")).to_have_count(15)
    visitor.faults[:] = [fault for fault in visitor.faults if "DISCONNECTED" not in fault]


def test_estimate_and_failure_are_put_into_words(visitor, server):
    """Neither can be had on demand, so the job's record is amended on its way to the browser."""
    page = visitor.page
    job = server.submit(graph=server.upload(DIRECTORY / "karate.txt"), property="clique", limit=3)
    record = server.wait_for(job["id"], "paused")
    record |= {"state": "failed", "reason": None, "error": "<b>It</b> broke."}
    record["progress"] = {"fraction": 0.25, "estimated_total": 2_410_000}
    page.route(f"**/v1/jobs/{job['id']}", lambda route: route.fulfill(json=record))
    visitor.open_job(job)
    expect(page.locator("progress")).to_have_js_property("value", 0.25)
    expect(page.locator(".figures")).to_contain_text("25%of about 2.41 million")
    expect(page.get_by_role("alert")).to_contain_text("Failed. <b>It</b> broke.")
    expect(visitor.button("Resume")).to_be_visible()
