"""Chromium, with one signed-in window for each person."""

import os
import shutil
from contextlib import contextmanager
from pathlib import Path

from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect, sync_playwright

DESK, PHONE = {"width": 1280, "height": 900}, {"width": 360, "height": 740}
QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"]
# axe leaves its one rule for WCAG 2.2 off unless asked.
AXE_OPTIONS = {"resultTypes": ["violations"], "rules": {"target-size": {"enabled": True}}}
# The markup is the same at both widths, so the second run needs only the rules that look at the layout.
AXE_OPTIONS_FOR_LAYOUT = AXE_OPTIONS | {
    "runOnly": ["target-size", "color-contrast", "scrollable-region-focusable", "link-in-text-block"]
}
COUNT_CHIMES = """
    const start = OscillatorNode.prototype.start;
    OscillatorNode.prototype.start = function (at) {
        window.notesPlayed = (window.notesPlayed ?? 0) + 1;
        start.call(this, at);
    };
"""

PATIENCE_MS = 180_000  # A voice can take this long on a machine that is busy with other tests.

expect.set_options(timeout=PATIENCE_MS)


@contextmanager
def chromium():
    program = next(filter(None, map(shutil.which, ["chromium", "chromium-browser", "google-chrome"])))
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=program, args=[*QUIET, "--use-fake-device-for-media-stream"])


class Desks:
    def __init__(self, browser, demo):
        self.browser, self.demo, self.contexts, self.errors = browser, demo, [], []

    def __enter__(self):
        return self

    def __exit__(self, *_):
        for context in self.contexts:
            context.close()

    def stranger(self, path="/", **options):
        context = self.browser.new_context(base_url=self.demo.url, **{"viewport": DESK, **options})
        self.contexts.append(context)
        context.set_default_timeout(PATIENCE_MS)
        context.add_init_script(COUNT_CHIMES)
        page = context.new_page()
        page.on("pageerror", lambda error: self.errors.append(str(error)))
        page.on("console", self._note_policy_violations)
        page.on("request", self._note_other_hosts)
        page.goto(path)
        return page

    def signed_in(self, role, **options):
        """With the password and the code, as a real official would."""
        page = self.stranger(**options)
        give_password(page, role, self.demo.accounts[role]["password"])
        page.get_by_label("Code from your authenticator app").fill(self.demo.otp(role))
        page.get_by_role("button", name="Sign in").click()
        expect(page.get_by_role("button", name="Sign out")).to_be_visible()
        return page

    def playing(self, role, **options):
        """By the demo's shortcut."""
        page = self.stranger(**options)
        page.locator(f".parts [value={role}]").click()
        expect(page.get_by_role("button", name="Sign out")).to_be_visible()
        return page

    def _note_policy_violations(self, message):
        if "Content Security Policy" in message.text:
            self.errors.append(f"{message.page.url}: {message.text}")

    def _note_other_hosts(self, request):
        if not request.url.startswith((self.demo.url, "data:", "blob:")):
            self.errors.append(f"A page loaded {request.url}")


def press(page, name):
    page.get_by_role("button", name=name).click()


def accept_checks(page):
    """Whether there are any can depend on the hour at which the test runs."""
    for box in page.get_by_label("it can go as it is").all():
        box.check()


def give_password(page, username, password):
    page.get_by_label("Username").fill(username)
    page.get_by_label("Password").fill(password)
    press(page, "Continue")


def inspect(page, name):
    """Checks a page with axe at desk and phone width. With SCREENSHOTS set to a folder, also pictures it there."""
    before = page.viewport_size
    for width, size, options in (("desk", DESK, AXE_OPTIONS), ("phone", PHONE, AXE_OPTIONS_FOR_LAYOUT)):
        page.set_viewport_size(size)
        if folder := os.environ.get("SCREENSHOTS"):
            page.screenshot(path=Path(folder, f"{name}-{width}.png"), full_page=True, caret="initial")
        assert page.evaluate("document.documentElement.scrollWidth") <= size["width"], f"{name} scrolls sideways"
        found = (Axe() if width == "desk" else Axe(axe_script="null")).run(page, options=options)
        assert found.violations_count == 0, f"{name} at {width} width: {found.generate_report()}"
    page.set_viewport_size(before)
