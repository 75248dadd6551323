"""The command: arguments in, exit code out."""

from hullgeo.cli.start import main

__all__ = ["main"]
