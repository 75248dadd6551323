"""The entry point: sets the process up, before anything heavy is imported."""

import atexit
import gc
import os
import sys
from collections.abc import Sequence

# These write no report, so a second process would have nothing to draw.
_NO_PICTURES = {"init", "review", "--no-files", "--help", "-h", "--version"}


def main(arguments: Sequence[str] | None = None) -> None:
    """Run a command, and leave with its exit code."""
    # The matrices are small: threads would only cost time to start, and take the second core.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # pydantic would read the list of all installed packages to look for them.
    os.environ.setdefault("PYDANTIC_DISABLE_PLUGINS", "1")
    # Collecting garbage during the heavy imports costs a tenth of a short command.
    gc.set_threshold(200_000, 20, 100)
    # Collecting it at exit, when all files are closed, costs a sixth.
    atexit.register(gc.freeze)
    words = list(sys.argv[1:] if arguments is None else arguments)
    draws = len(words) > 1 and _NO_PICTURES.isdisjoint(words)
    from hullgeo.api.second_core import second_core

    with second_core(words[0] if draws else None) as helper:
        from hullgeo.cli.app import application

        application(words[0] if words else "")(args=arguments, prog_name="hullgeo", obj=helper)
