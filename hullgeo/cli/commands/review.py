"""hullgeo review."""

import json
import time
from contextlib import suppress
from dataclasses import replace
from typing import Annotated

import typer

from hullgeo.cli.command import command
from hullgeo.cli.flags import HULL_FLAGS
from hullgeo.cli.job import Job
from hullgeo.errors import InputError

Port = Annotated[
    int,
    typer.Option(
        "--port",
        metavar="N",
        min=0,
        max=65535,
        help="The port number. Default: a free port.",
        show_default=False,
    ),
]
NoBrowser = Annotated[bool, typer.Option("--no-browser", help="Only print the address.")]


@command("review", *HULL_FLAGS)
def review(job: Job, port: Port = 0, no_browser: NoBrowser = False) -> None:
    """Correct a hull, or trace a scan, in the browser."""
    import webbrowser

    from hullgeo.review.server import serving
    from hullgeo.review.session import Review

    if job.no_files:
        raise InputError(
            "--no-files", "review writes only when you press Save", "Leave this flag out."
        )
    session = Review(job.input, job.out, lambda path: replace(job, input=path).project())
    project = session.files.project
    with suppress(KeyboardInterrupt), serving(session, port) as address:
        if job.as_json:
            print(json.dumps({"url": address, "project": str(project)}), flush=True)
        else:
            print(f"{address}\nSave on the page writes {project}. Ctrl-C ends.", flush=True)
        session.check_opens()
        if not no_browser:
            webbrowser.open(address)
        while True:
            # Unlike waiting on a lock, this lets Ctrl-C through on Windows.
            time.sleep(1)
