"""The page on a server with keys, and what its own routes reveal."""

import httpx
from playwright.sync_api import expect

from maxenum_app.examples import DIRECTORY
from tests.page.visitor import Visitor


def test_page_asks_for_the_key_once_and_can_forget_it(browser, keyed_server):
    with Visitor(browser, keyed_server.url) as visitor:
        page = visitor.page
        visitor.expected_statuses = {401}
        page.goto("/")
        page.get_by_label("API key").fill("wrong")
        page.keyboard.press("Enter")
        expect(page.get_by_role("alert")).to_contain_text("does not know that key")
        page.get_by_label("API key").fill("first-key")
        page.keyboard.press("Enter")

        page.get_by_role("button", name="Karate club").click()
        visitor.start()
        page.reload()
        visitor.expect_state("Finished")
        assert len(visitor.download_as("ndjson")[1].splitlines()) == 36

        visitor.button("Forget key").click()
        expect(page.get_by_label("API key")).to_be_visible()
        assert page.context.cookies() == []


def test_routes_of_the_page_keep_owners_apart(keyed_server):
    files = [
        ("file", (name, (DIRECTORY / name).read_bytes())) for name in ("sites.csv", "species.csv")
    ]
    graph = keyed_server.http.post("/v1/graphs?format=tables", files=files).json()["id"]
    job = keyed_server.submit(graph=graph, property="full_disjunction")["id"]
    routes = [
        ("POST", f"/page/graphs/{graph}/drawing", {"nodes": []}),
        ("POST", f"/page/graphs/{graph}/join", {"nodes": ["sites:1"]}),
        ("GET", f"/page/graphs/{graph}/tables", None),
        ("GET", f"/page/jobs/{job}/part?format=csv", None),
    ]
    with httpx.Client(base_url=keyed_server.url, trust_env=False, timeout=None) as http:
        for key, status in [("first-key", 200), ("second-key", 404), (None, 401)]:
            headers = {"Authorization": f"Bearer {key}"} if key else {}
            for method, path, body in routes:
                assert http.request(method, path, json=body, headers=headers).status_code == status


def test_routes_of_the_page_refuse_bad_input(server):
    graph = server.upload(DIRECTORY / "karate.txt")
    for route, nodes in [("drawing", [99]), ("drawing", ["x"]), ("join", [1])]:
        response = server.http.post(f"/page/graphs/{graph}/{route}", json={"nodes": nodes})
        assert response.status_code == 422
    assert server.http.get("/page/examples/__init__.py").status_code == 404


def test_routes_of_the_page_are_no_part_of_the_contract(server):
    paths = server.http.get("/openapi.json").json()["paths"]
    assert "/v1/jobs" in paths
    assert [path for path in paths if path.startswith("/page") or path in ("/", "/docs")] == []
