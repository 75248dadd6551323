"""The report in a real browser, driven through its DevTools pipe."""

import base64
import json
import os
import re
import select
import shutil
import subprocess

import pytest

from hullgeo.report.contents import Contents
from hullgeo.report.deliver import deliver
from tests.reports import AWKWARD_NAME, ESTIMATED, figures, full_chapter

CHROMIUM = shutil.which("chromium") or shutil.which("chromium-browser")
pytestmark = pytest.mark.skipif(
    not CHROMIUM or os.name != "posix", reason="needs Chromium, on Linux or macOS"
)

FLAGS = (
    "--headless",
    "--remote-debugging-pipe",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-gpu",
    "--disable-dev-shm-usage",
    "--no-first-run",
    "--host-resolver-rules=MAP * ~NOTFOUND",
)


class Tab:
    def __init__(self, process):
        self.process, self.events, self.session, self.sent, self.unread = process, [], {}, 0, b""
        target = self.call("Target.createTarget", url="about:blank")
        self.session = self.call("Target.attachToTarget", flatten=True, **target)

    def call(self, method, **params):
        self.sent += 1
        message = {"id": self.sent, "method": method, "params": params, **self.session}
        self.process.stdin.write(json.dumps(message).encode() + b"\0")
        while (answer := self.receive()).get("id") != self.sent:
            pass
        return answer["result"]

    def receive(self):
        while b"\0" not in self.unread:
            assert select.select([self.process.stdout], [], [], 120)[0], "Chromium is silent"
            more = self.process.stdout.read(1 << 20)
            assert more, "Chromium has ended"
            self.unread += more
        message, _, self.unread = self.unread.partition(b"\0")
        self.events.append(json.loads(message))
        return self.events[-1]

    def seen(self, method):
        return [event["params"] for event in self.events if event.get("method") == method]

    def value(self, expression):
        answer = self.call(
            "Runtime.evaluate", expression=expression, returnByValue=True, awaitPromise=True
        )
        assert "exceptionDetails" not in answer
        return answer["result"].get("value")

    def all(self, selector, what="textContent"):
        return self.value(f"[...document.querySelectorAll({selector!r})].map(e => e.{what})")

    def press(self, selector, key):
        self.value(f"document.querySelector({selector!r}).focus()")
        code = {"End": 35, "Home": 36}[key]
        for kind in ("rawKeyDown", "keyUp"):
            self.call("Input.dispatchKeyEvent", type=kind, key=key, windowsVirtualKeyCode=code)


@pytest.fixture(scope="module")
def tab(tmp_path_factory):
    out = tmp_path_factory.mktemp("report")
    chapter = full_chapter(figures(pressure_kpa=250.0), AWKWARD_NAME)
    deliver(Contents(AWKWARD_NAME, [chapter]), out=out, as_json=True)
    flags = [*FLAGS, f"--user-data-dir={out / 'profile'}", *["--no-sandbox"] * (os.geteuid() == 0)]
    # Chromium reads the protocol on descriptor 3 and answers on 4.
    command = ["sh", "-c", 'exec "$@" 3<&0 4>&1 </dev/null >/dev/null 2>&1', "sh", CHROMIUM, *flags]
    with subprocess.Popen(command, 0, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as process:
        try:
            page = Tab(process)
            for domain in ("Page", "Runtime", "Log", "Network"):
                page.call(f"{domain}.enable")
            page.events.clear()
            page.call("Page.navigate", url=(out / "report.html").as_uri())
            while not page.seen("Page.loadEventFired"):
                page.receive()
            yield page
        finally:
            process.terminate()


def assert_quiet(tab):
    assert tab.seen("Runtime.exceptionThrown") == []
    assert tab.seen("Runtime.consoleAPICalled") == []
    assert [seen["entry"]["text"] for seen in tab.seen("Log.entryAdded")] == []
    urls = [seen["request"]["url"] for seen in tab.seen("Network.requestWillBeSent")]
    assert [url.rsplit("/")[-1] for url in urls if not url.startswith("data:")] == ["report.html"]


def test_the_slider_moves_the_ship_and_colours_the_bags(tab):
    def state():
        return (
            tab.all("output")[0],
            tab.all(".ship", "getAttribute('transform')")[0].split(" ")[0],
            tab.all(".bags title"),
            tab.all(".bags path", "getAttribute('fill') == '#c62828'"),
        )

    tab.press("[type=range]", "End")
    assert state() == ("20.0", "translate(-20", ["Bag 2: 220.0 kPa", "Bag 1: 120.0 kPa"], [1, 0])
    tab.press("[type=range]", "Home")
    assert state() == ("0.0", "translate(0", ["Bag 2: 200.0 kPa", "Bag 1: 100.0 kPa"], [0, 0])
    assert_quiet(tab)


def test_play_runs_a_launch_without_bags_to_its_end(tab):
    ending = """new Promise((done) => {
        const player = document.querySelectorAll('.player')[1];
        const button = player.querySelector('button');
        player.querySelector('[type=checkbox]').click();
        button.click();
        const shown = () => done(player.querySelector('output').textContent);
        setInterval(() => button.textContent == 'Play' && shown(), 50);
    })"""
    assert tab.value(ending) == "20.0"
    assert_quiet(tab)


def test_a_name_that_looks_like_a_script_stays_text(tab):
    assert tab.all("h1") == tab.all(".phase")[:1] == [AWKWARD_NAME]
    assert AWKWARD_NAME in tab.all(".sheet text")
    assert tab.all("script", "type") == ["application/json", "application/json", ""]
    assert tab.seen("Page.javascriptDialogOpening") == []


def test_the_verdict_and_warnings_come_first(tab):
    parts = tab.all("body > div, body > section", "id || e.className")
    assert parts == ["verdict fail", "warnings", "checks", "inputs", "chapter-1", "drawings"]
    assert tab.all(".warnings li") == [ESTIMATED]
    assert tab.all(".plot img", "naturalWidth > 0") == [True]


def test_it_prints_on_a4_with_the_drawing_across(tab):
    pdf = base64.b64decode(tab.call("Page.printToPDF", preferCSSPageSize=True)["data"])
    boxes = re.findall(rb"/MediaBox \[0 0 ([\d.]+) ([\d.]+)\]", pdf)
    pages_mm = [tuple(round(float(side) * 25.4 / 72) for side in box) for box in boxes]
    assert set(pages_mm[:-1]) == {(210, 297)}
    assert pages_mm[-1] == (297, 210)
