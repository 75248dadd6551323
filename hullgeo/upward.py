"""The one import against the layers: it lets a hull or a result write and draw itself."""

from types import ModuleType


def outputs() -> ModuleType:
    """`hullgeo.api.outputs`, which is imported only when a script asks for output."""
    from hullgeo.api import outputs

    return outputs
