"""Who may talk to the server, what it gives out, and what it writes."""

import http.client
import json
import os
import signal
import socket
import struct
import subprocess
import sys
import threading
import zlib
from importlib.resources import files
from pathlib import Path
from urllib.parse import urlsplit

import pytest
from PIL import Image

from hullgeo import InputError, load_project
from hullgeo.review import scan, server, session
from hullgeo.review.server import MAX_REQUEST_BYTES, serving
from hullgeo.review.session import State
from tests.review.drawings import SHIP, STATIONS_M

SETTINGS = {"ship.beam_m": 8.0, "ship.lpp_m": 40.0, "hull.sheet.stations_m": STATIONS_M}


def ask(address, name="", body=None, path=None, **headers):
    """One request to the test's own server, by default as the page would make it."""
    url = urlsplit(address)
    own = {"Host": url.netloc} | ({} if body is None else {"Origin": f"http://{url.netloc}"})
    headers = {k.replace("_", "-"): v for k, v in (own | headers).items() if v is not None}
    content = json.dumps(body) if isinstance(body, dict) else body
    connection = http.client.HTTPConnection(url.hostname, url.port, timeout=120)
    connection.request("GET" if body is None else "POST", path or url.path + name, content, headers)
    response = connection.getresponse()
    response.content = response.read()
    connection.close()
    return response


def tree(folder):
    return {
        p.relative_to(folder).as_posix(): p.read_bytes() for p in folder.rglob("*") if p.is_file()
    }


@pytest.fixture
def address(sheet, review_of):
    with serving(review_of(sheet, **SHIP)) as address:
        yield address


def test_it_listens_on_loopback_only(sheet, review_of, monkeypatch):
    made, make = [], server.make_server
    monkeypatch.setattr(
        server, "make_server", lambda *a, **k: made.append(make(*a, **k)) or made[0]
    )
    with serving(review_of(sheet)) as address:
        assert made[0].socket.getsockname() == ("127.0.0.1", urlsplit(address).port)


def test_the_token_is_long_and_new_for_each_run(address, sheet, review_of):
    with serving(review_of(sheet)) as other:
        assert len(urlsplit(other).path) > 32
        assert ask(other).status == 200
        assert ask(other, path=urlsplit(address).path).status == 403


def test_nothing_is_given_without_the_token(address, tmp_path):
    short = urlsplit(address).path[:-2]
    for path in ("/", "/assets/main.js", "/scan", f"{short}/", "/%C3%A9/", "/static/x"):
        assert ask(address, path=path).status == 403
    for path in ("/start", "/read", "/save", f"{short}/save"):
        assert ask(address, body={"settings": SETTINGS}, path=path).status == 403
    assert list(tree(tmp_path)) == ["lines.dxf"]


def test_the_host_header_must_be_its_own(address):
    port = urlsplit(address).port
    assert ask(address, Host=f"localhost:{port}").status == 200
    for host in (f"yard.example:{port}", f"localhost.example:{port}", "127.0.0.1", ""):
        assert ask(address, Host=host).status == 403


def test_the_origin_header_must_be_its_own(address, tmp_path):
    port = urlsplit(address).port
    for origin in ("http://yard.example", "null", f"http://127.0.0.1:{port + 1}", None):
        assert ask(address, "save", {"settings": SETTINGS}, Origin=origin).status == 403
    assert ask(address, Origin="http://yard.example").status == 403
    assert list(tree(tmp_path)) == ["lines.dxf"]
    assert ask(address, "save", {"settings": SETTINGS}).status == 200


def test_it_serves_its_assets_and_no_other_file(address, sheet):
    for asset in files("hullgeo.review").joinpath("assets").iterdir():
        assert ask(address, f"assets/{asset.name}").content == asset.read_bytes()
    others = ("../server.py", "..%2Fserver.py", "..%5Cserver.py", str(sheet), "lines.dxf")
    for name in (*(f"assets/{other}" for other in others), "lines.dxf", "scan", "assets/"):
        assert ask(address, name).status == 404


def test_the_page_may_load_nothing_from_elsewhere(address):
    page = ask(address)
    policy = page.getheader("Content-Security-Policy")
    assert "default-src 'none'" in policy and "frame-ancestors 'none'" in policy
    assert "unsafe" not in policy and "http" not in policy
    assert page.getheader("Access-Control-Allow-Origin") is None
    assert ask(address, "assets/main.js").getheader("Content-Type").startswith("text/javascript")


def test_no_script_makes_markup_from_text():
    for asset in files("hullgeo.review").joinpath("assets").iterdir():
        code = asset.read_text("utf-8")
        assert not any(way in code for way in ("innerHTML", "outerHTML", "AdjacentHTML", "eval("))


@pytest.mark.parametrize("key", ["hull.file", "weight.items", "hull.fingerprint", "format"])
def test_the_page_cannot_name_another_file_or_key(address, tmp_path, key):
    for name in ("read", "save"):
        answer = ask(address, name, {"settings": {key: "other.stl"}})
        assert answer.status == 400 and b"cannot change this key" in answer.content
    assert list(tree(tmp_path)) == ["lines.dxf"]


def test_it_writes_only_the_project_file_and_only_on_save(address, tmp_path):
    before = tree(tmp_path)
    assert json.loads(ask(address, "read", {"settings": SETTINGS}).content)["has_hull"]
    assert tree(tmp_path) == before
    ask(address, "save", {"settings": SETTINGS})
    after = tree(tmp_path)
    assert after.pop("out/lines.toml") and after == before


def test_a_scan_gets_a_project_and_a_trace_or_neither(tmp_path, review_of, monkeypatch):
    Image.new("L", (200, 100), 255).save(tmp_path / "scan.png")
    review = review_of(tmp_path / "scan.png")
    review.save(State(settings={}))
    before = tree(tmp_path)
    assert sorted(before) == ["out/scan.toml", "out/scan.trace", "scan.png"]
    write = Path.write_bytes

    def fill_the_disk(path, content):
        write(path, content[:10] if "toml" in path.name else content)
        if "toml" in path.name:
            raise OSError(28, "No space left on device")

    monkeypatch.setattr(Path, "write_bytes", fill_the_disk)
    with pytest.raises(InputError, match="Free some space"):
        review.save(State(settings={"ship.beam_m": 8}, clicks={"photograph": True}))
    assert tree(tmp_path) == before


def test_a_project_of_another_hull_is_not_overwritten(tmp_path, sheet, review_of):
    (tmp_path / "out").mkdir()
    (tmp_path / "out/lines.toml").write_text('[hull]\nfile = "other.stl"\n')
    with pytest.raises(InputError, match="for another hull"):
        review_of(sheet)


def test_a_request_has_a_stated_limit(address):
    answer = ask(address, "read", b"", Content_Length=str(MAX_REQUEST_BYTES + 1))
    assert answer.status == 413 and b"2 MB" in answer.content


@pytest.mark.parametrize(
    "body",
    [
        b"\xff",
        b"[" * 5000,
        b'{"settings": {"ship.beam_m": NaN}}',
        {"settings": {"hull.sheet.order": [[1, 2]]}},
        {"settings": {}, "clicks": {"curves": [{"clicks": [{"x": 1, "y": 1, "reach": 1e9}]}]}},
        {"settings": {}, "clicks": {"curves": [{}] * 301}},
    ],
    ids=range(6),
)
def test_a_bad_request_gets_a_message(address, body):
    answer = ask(address, "read", body)
    assert answer.status == 400 and json.loads(answer.content)["error"]


@pytest.mark.parametrize("side", [12_500, 50_000])
def test_a_picture_has_a_stated_limit_that_holds_before_it_is_unpacked(tmp_path, command, side):
    Image.new("L", (8, 8)).save(tmp_path / "huge.png")
    data = bytearray((tmp_path / "huge.png").read_bytes())
    data[16:24] = struct.pack(">II", side, side)
    data[29:33] = struct.pack(">I", zlib.crc32(data[12:29]))
    (tmp_path / "huge.png").write_bytes(data)
    run = command("review", "huge.png", "--no-browser")
    assert run.code == 2 and "limit is 150 million pixels" in run.err and not run.out


def test_a_picture_file_has_a_stated_limit(tmp_path, monkeypatch):
    Image.new("L", (80, 80)).save(tmp_path / "scan.tif")
    monkeypatch.setattr(scan, "MAX_IMAGE_BYTES", 1000)
    with pytest.raises(InputError, match="over the limit"):
        scan.open_scan(tmp_path / "scan.tif")


def test_a_connection_lost_half_way_changes_nothing(address, tmp_path):
    ask(address, "save", {"settings": SETTINGS})
    before, url = tree(tmp_path), urlsplit(address)
    head = f"POST {url.path}save HTTP/1.1\r\nHost: {url.netloc}\r\nOrigin: http://{url.netloc}\r\n"
    with socket.create_connection((url.hostname, url.port)) as connection:
        connection.sendall(f'{head}Content-Length: 99\r\n\r\n{{"settings": {{}}}}'.encode())
        connection.shutdown(socket.SHUT_WR)
        assert b" 400 " in connection.recv(100)
    assert tree(tmp_path) == before and ask(address).status == 200


def test_the_end_waits_for_a_save_that_has_begun(sheet, review_of, tmp_path, monkeypatch):
    review, begun, ended, write = (
        review_of(sheet),
        threading.Event(),
        threading.Event(),
        session._write,
    )

    def slowly(*arguments):
        begun.set()
        ended.wait(0.5)
        write(*arguments)

    monkeypatch.setattr(session, "_write", slowly)
    with serving(review):
        threading.Thread(target=review.save, args=(State(settings=SETTINGS),)).start()
        assert begun.wait(60)
    assert load_project(tmp_path / "out/lines.toml").ship.beam_m == 8
    with pytest.raises(InputError, match="has ended"):
        review.save(State(settings={}))


@pytest.mark.skipif(os.name != "posix", reason="sends a POSIX signal")
def test_the_command_prints_its_address_first_and_ctrl_c_keeps_what_was_saved(sheet, tmp_path):
    arguments = [sys.executable, "-m", "hullgeo", "review", sheet, "--no-browser", "--beam", "8"]
    with subprocess.Popen(
        [*arguments, "--out", tmp_path / "out"],
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        text=True,
        # A test that was started in the background has this signal switched off.
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as process:
        try:
            address = process.stdout.readline().strip()
            assert json.loads(ask(address, "start", {}).content)["settings"] == {"ship.beam_m": 8}
            assert ask(address, "save", {"settings": SETTINGS}).status == 200
            process.send_signal(signal.SIGINT)
            assert (process.communicate(timeout=120)[1], process.returncode) == ("", 0)
        finally:
            process.kill()
    assert len(load_project(tmp_path / "out/lines.toml").hull.sheet.stations_m) == 9


def test_bad_input_ends_the_command_with_a_message(command, sheet, tmp_path, address):
    (tmp_path / "bad.dxf").write_text("no drawing")
    (tmp_path / "bad.png").write_text("no picture")
    busy = ("--port", urlsplit(address).port)
    for arguments in (
        ["absent.dxf"],
        ["bad.dxf"],
        ["bad.png"],
        [sheet, *busy],
        [sheet, "--no-files"],
    ):
        run = command("review", *arguments, "--no-browser")
        assert run.code == 2 and run.err.startswith("error: ")
