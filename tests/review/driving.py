"""Drives the page in Chromium as a user does, and counts what the user has to do."""

import re
import shutil
from contextlib import contextmanager

from hullgeo.review.server import serving

CHROMIUM = shutil.which("chromium") or shutil.which("chromium-browser")
_FLAGS = [
    "--disable-gpu",
    "--disable-quic",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--no-first-run",
]


@contextmanager
def chromium():
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=CHROMIUM, args=_FLAGS)
        yield browser
        browser.close()


@contextmanager
def opened(browser, review, size=(1366, 768)):
    with serving(review) as address:
        page = browser.new_page(viewport={"width": size[0], "height": size[1]})
        page.set_default_timeout(120_000)
        user = User(page, address)
        try:
            user.wait()
            yield user
            assert user.errors == []
            assert [url for url in user.requests if not url.startswith(address)] == []
        finally:
            page.close()


class User:
    def __init__(self, page, address):
        self.page, self.actions, self.errors, self.requests = page, 0, [], []
        page.on("pageerror", lambda error: self.errors.append(error.stack))
        page.on("request", lambda request: self.requests.append(request.url))
        page.goto(address)

    def wait(self):
        self.page.wait_for_selector("body:not([data-busy])", state="attached")

    def press(self, label):
        self.actions += 1
        self.page.get_by_role("button", name=label, exact=True).first.click()
        self.wait()

    def enter(self, label, text):
        """A click on the field, and the typing or pasting."""
        self.actions += 2
        box = self.page.get_by_label(label).first
        box.fill(text)
        box.blur()
        self.wait()

    def on_screen(self, at):
        x, y = self.page.evaluate(
            """async at => {
                const box = document.getElementById("board").getBoundingClientRect();
                const [x, y] = (await import("./assets/board.js")).board.toScreen(at);
                return x > 0 && y > 0 && x < box.width && y < box.height && [box.x + x, box.y + y];
            }""",
            [float(value) for value in at],
        )
        return round(x), round(y)

    def point(self, at, miss=(0, 0), shift=False):
        """Clicks this point of the drawing, and misses it by so many pixels of the screen."""
        self.actions += 1
        x, y = self.on_screen(at)
        if shift:
            self.page.keyboard.down("Shift")
        self.page.mouse.click(x + int(miss[0]), y + int(miss[1]))
        if shift:
            self.page.keyboard.up("Shift")

    def drag(self, start, end):
        self.actions += 1
        self.page.mouse.move(*self.on_screen(start))
        self.page.mouse.down()
        self.page.mouse.move(*self.on_screen(end), steps=3)
        self.page.mouse.up()
        self.wait()

    def text(self, selector):
        self.wait()
        return self.page.inner_text(selector)

    def choose(self, label, option):
        self.actions += 2
        self.page.get_by_label(label).select_option(label=option)
        self.wait()

    def figure(self, selector):
        return float(re.sub(r"[^-\d.]", "", self.text(selector)))

    @property
    def volume_m3(self):
        return self.figure("#volume")
