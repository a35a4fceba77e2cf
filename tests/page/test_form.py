"""The form for a new search."""

import json

from playwright.sync_api import expect

from maxenum_app.examples import DIRECTORY


def paste(visitor, text, kind="edges"):
    visitor.page.goto("/")
    visitor.page.get_by_label("Or paste edges").first.fill(text)
    visitor.button(f"Read as {kind}").click()


def test_form_follows_the_schema_and_comes_back_filled(visitor, server):
    page = visitor.page
    paste(visitor, "0 1\n1 2\n2 3\n3 0\n3 4\n4 5\n5 5")
    expect(page.locator(".notes")).to_contain_text("loop")
    catalogue = server.http.get("/v1/properties").json()["properties"]
    for entry in catalogue:
        page.locator(f"input[value={entry['name']}]").check()
        expect(page.locator(".definition")).to_contain_text(entry["definition"].replace("`", ""))
        expect(page.locator(".definition .field")).to_have_count(len(entry["params"]["properties"]))

    page.get_by_role("radio", name="k-plex").check()
    page.get_by_label("k", exact=True).fill("2")
    page.get_by_label("Connected").check()
    expect(page.locator(".plan .tag")).to_have_text(["connected", "k = 2"])
    visitor.start()
    visitor.expect_state("Finished")
    visitor.expect_count(4)

    page.get_by_role("link", name="Edit as new").click()
    expect(page.get_by_label("k", exact=True)).to_have_value("2")
    page.get_by_label("Connected").uncheck()
    visitor.start()
    visitor.expect_count(8)


def test_patterns_and_required_nodes_are_typed_plainly(visitor, server):
    page = visitor.page
    paste(visitor, "a b\nb c\nc a\nc d")
    page.get_by_role("radio", name="Pattern-free").check()
    page.get_by_label("Patterns").fill("x-y-z-x")
    page.get_by_text("More options").click()
    page.get_by_label("Holding all of").fill("c, d")
    solutions = server.solutions(visitor.start())
    assert sorted(map(sorted, solutions)) == [["a", "c", "d"], ["b", "c", "d"]]


def test_dropped_file_is_read_again_with_options(visitor):
    page = visitor.page
    page.goto("/")
    text = (DIRECTORY / "les_miserables.csv").read_text()
    transfer = page.evaluate_handle(
        """text => {
            const transfer = new DataTransfer();
            transfer.items.add(new File([text], "dropped.csv"));
            return transfer;
        }""",
        text,
    )
    page.locator(".dropzone").first.dispatch_event("drop", {"dataTransfer": transfer})
    edges = page.locator(".facts dd").nth(1)
    expect(edges).to_have_text("254")

    page.get_by_text("Reading options").click()
    page.get_by_label("Min weight").fill("10")
    visitor.button("Read again").click()
    strong = sum(int(line.split(",")[2]) >= 10 for line in text.splitlines()[1:])
    expect(edges).to_have_text(str(strong))


def test_refusals_name_the_cause_and_keep_what_was_typed(visitor, tmp_path):
    page = visitor.page
    visitor.expected_statuses = {422}
    paste(visitor, "CC(C", "SMILES")
    expect(page.get_by_role("alert")).to_contain_text("position 3")
    expect(page.get_by_label("Or paste edges").first).to_have_value("CC(C")

    visitor.open_example("Karate club")
    page.get_by_text("More options").click()
    visitor.choose_files("Start from a saved checkpoint", DIRECTORY / "karate.txt")
    expect(page.get_by_role("alert")).to_contain_text("karate.txt is not a checkpoint")
    page.get_by_label("Holding all of").fill("nobody")
    visitor.button("Start search").click()
    expect(page.locator(".launch").get_by_role("alert")).to_contain_text("nobody")


def test_checkpoint_from_elsewhere_starts_a_job(visitor, server, tmp_path):
    job = server.submit(graph=server.upload(DIRECTORY / "karate.txt"), property="clique", limit=30)
    server.wait_for(job["id"], "paused")
    saved = tmp_path / "saved.json"
    saved.write_text(json.dumps(server.http.get(f"/v1/jobs/{job['id']}/checkpoint").json()))

    visitor.open_example("Karate club")
    visitor.page.get_by_text("More options").click()
    visitor.choose_files("Start from a saved checkpoint", saved)
    expect(visitor.page.locator(".options")).to_contain_text("after 30 solutions")
    visitor.start()
    visitor.expect_state("Finished")
    expect(visitor.page.locator(".solutions .position")).to_have_text(list(map(str, range(31, 37))))


def test_unknown_job_says_so(visitor):
    visitor.expected_statuses = {404}
    visitor.open_job({"id": "nothing"})
    expect(visitor.page.get_by_role("heading", name="Not found")).to_be_visible()
