"""Serves the page to the user's own browser, and to nobody else."""

import json
import os
import secrets
import socket
import threading
import traceback
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from importlib.resources import files
from typing import Any

from flask import Flask, Response, abort, request
from pydantic import ValidationError
from werkzeug.exceptions import HTTPException
from werkzeug.serving import WSGIRequestHandler, make_server

from hullgeo.errors import InputError
from hullgeo.review.session import Review, State

LOOPBACK = "127.0.0.1"
MAX_REQUEST_BYTES = 2_000_000
_SILENT_CLIENT_S = 60
# Not from `mimetypes`, which on Windows may call a script plain text.
_TYPES = {"html": "text/html", "css": "text/css", "js": "text/javascript"}
_HEADERS = {
    "Content-Security-Policy": (
        "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' data:; "
        "connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'"
    ),
    "Cross-Origin-Resource-Policy": "same-origin",
    "X-Content-Type-Options": "nosniff",
    "Referrer-Policy": "same-origin",
    "Cache-Control": "no-store",
}


@contextmanager
def serving(review: Review, port: int = 0) -> Iterator[str]:
    """Serves from another thread, and gives the address with its token. Port 0 is any free one."""
    try:
        listener = socket.create_server((LOOPBACK, port))
    except OSError as error:
        reason = (error.strerror or "refused").partition(" (")[0].lower()
        cause = f"this port cannot be used ({reason})"
        raise InputError(f"--port {port}", cause, "Choose another, or leave it out.") from None
    with listener:
        port, token = listener.getsockname()[1], secrets.token_urlsafe(24)
        app = application(review, token, port)
        server = make_server(
            LOOPBACK, port, app, True, request_handler=_Quiet, fd=listener.fileno()
        )
    threading.Thread(target=server.serve_forever, args=(0.1,), daemon=True).start()
    try:
        yield f"http://{LOOPBACK}:{port}/{token}/"
    finally:
        server.shutdown()
        review.close()


def application(review: Review, token: str, port: int) -> Flask:
    app = Flask(__name__, static_folder=None)
    app.config["MAX_CONTENT_LENGTH"] = MAX_REQUEST_BYTES
    # A browser leaves the default port out.
    hosts = {name + f":{port}" * (port != 80) for name in (LOOPBACK, "localhost")}
    assets = {
        item.name: item.read_bytes() for item in files(__package__).joinpath("assets").iterdir()
    }

    @app.before_request
    def guard() -> None:
        host, origin = request.headers.get("Host"), request.headers.get("Origin")
        is_own = origin == f"http://{host}" or (origin is None and request.method != "POST")
        offered = request.path.lstrip("/").partition("/")[0]
        if not (
            host in hosts and is_own and secrets.compare_digest(offered.encode(), token.encode())
        ):
            abort(403, "Open the address that `hullgeo review` printed. It is new for each run.")

    @app.after_request
    def harden(response: Response) -> Response:
        response.headers.update(_HEADERS)
        return response

    @app.get(f"/{token}/")
    @app.get(f"/{token}/assets/<name>")
    def asset(name: str = "index.html") -> Response:
        kind = _TYPES.get(name.rpartition(".")[2])
        return Response(assets[name], mimetype=kind) if kind and name in assets else abort(404)

    @app.get(f"/{token}/scan")
    def scan() -> Response:
        return Response(review.scan.shown, mimetype="image/jpeg") if review.scan else abort(404)

    app.add_url_rule(f"/{token}/start", "start", lambda: _json(review.start()), methods=["POST"])
    app.add_url_rule(f"/{token}/read", "read", lambda: _answer(review.read), methods=["POST"])
    app.add_url_rule(f"/{token}/save", "save", lambda: _answer(review.save), methods=["POST"])
    app.register_error_handler(Exception, _fault)
    return app


class _Quiet(WSGIRequestHandler):
    """Keeps the token out of any log."""

    timeout = _SILENT_CLIENT_S

    def log(self, type: str, message: str, *args: Any) -> None:
        pass


def _answer(work: Callable[[State], dict[str, Any]]) -> Response:
    try:
        state = State.model_validate_json(request.get_data())
    except ValidationError as error:
        fault = error.errors()[0]
        place = ", ".join(map(str, fault["loc"])) or "the request"
        said = fault["msg"].removeprefix("Value error, ").partition(". ")[0]
        raise InputError(place, said[:1].lower() + said[1:], "Correct it.") from None
    return _json(work(state))


def _json(content: dict[str, Any], status: int = 200) -> Response:
    # A browser reads no NaN.
    text = json.dumps(content, separators=(",", ":"))
    if "NaN" in text or "Infinity" in text:
        text = json.dumps(json.loads(text, parse_constant=lambda _: None))
    return Response(text, status, mimetype="application/json")


def _fault(error: Exception) -> Response:
    if isinstance(error, InputError):
        return _json({"error": str(error)}, 400)
    if isinstance(error, HTTPException):
        limit = f"A request may hold {MAX_REQUEST_BYTES / 1e6:g} MB."
        return _json(
            {"error": limit if error.code == 413 else error.description}, error.code or 400
        )
    if os.environ.get("HULLGEO_DEBUG"):
        traceback.print_exception(error)
    said = (
        f"hullgeo itself failed ({type(error).__name__}: {error}). Please report it with the input."
    )
    return _json({"error": said}, 500)
