"""A browser tab that fails its test on a console error, a dialog or a request to another host."""

import re
from pathlib import Path

from playwright.sync_api import expect

from tests.processes import PATIENCE_S


class Visitor:
    def __init__(self, browser, url, **context):
        self.url = url
        self.faults = []
        self.expected_statuses = set()
        self.page = browser.new_context(base_url=url, **context).new_page()
        self.page.set_default_timeout(PATIENCE_S * 1000)
        self.page.on("console", self._on_console)
        self.page.on("pageerror", lambda error: self.faults.append(f"uncaught: {error}"))
        self.page.on("dialog", self._on_dialog)
        self.page.context.on("request", self._on_request)

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.page.context.close()
        assert self.faults == []

    def _on_console(self, message):
        refused = re.search(r"responded with a status of (\d+)", message.text)
        expected = refused and int(refused[1]) in self.expected_statuses
        if message.type == "error" and not expected:
            self.faults.append(f"console: {message.text} {message.location['url']}")

    def _on_dialog(self, dialog):
        self.faults.append(f"dialog: {dialog.message}")
        dialog.dismiss()

    def _on_request(self, request):
        if not request.url.startswith((f"{self.url}/", f"blob:{self.url}/", "data:")):
            self.faults.append(f"request to {request.url}")

    def button(self, name):
        return self.page.get_by_role("button", name=name, exact=True)

    def choose_files(self, button, *paths):
        with self.page.expect_file_chooser() as chooser:
            self.button(button).click()
        chooser.value.set_files(paths)

    def download(self, link):
        """The suggested name and the text of the file behind a link."""
        with self.page.expect_download() as started:
            self.page.get_by_role("link", name=link, exact=True).first.click()
        return started.value.suggested_filename, Path(started.value.path()).read_text()

    def download_as(self, format, link="Download"):
        self.page.locator(".download").get_by_label("Format").select_option(format)
        return self.download(link)

    def open_example(self, title):
        self.page.goto("/")
        self.page.get_by_role("button", name=title).click()
        # The example is ready once the start button has the focus.
        expect(self.button("Start search")).to_be_focused()

    def start(self):
        """Start the search in the form, and return the job's id."""
        self.button("Start search").click()
        self.page.wait_for_url(re.compile(r"#/jobs/"))
        return self.job_id

    def open_job(self, job):
        self.page.goto(f"/#/jobs/{job['id']}")

    @property
    def job_id(self):
        return self.page.url.rpartition("/")[2]

    def expect_state(self, state):
        expect(self.page.locator(".heading .state")).to_have_text(state)

    def expect_count(self, count):
        expect(self.page.locator("output[aria-label=Solutions]")).to_have_text(f"{count:,}")

    def select(self, index):
        """Click a row of the list, and return its members as written."""
        row = self.page.get_by_role("listbox", name="Solutions").get_by_role("option").nth(index)
        row.click()
        expect(row).to_have_attribute("aria-selected", "true")
        expect(self.page.locator(".picture[aria-busy]")).to_have_count(0)
        return row.locator(".members").text_content().split(", ")

    def highlighted(self):
        return self.page.locator(".node.chosen title").all_text_contents()
