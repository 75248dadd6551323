"""The outlines of a REGION, whose shape a DXF keeps as ACIS data."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from hullgeo.geometry.arrays import Floats

# Ends a walk through the linked records of damaged data.
_MAX_LINKS = 100_000


def region_outlines(entity: Any) -> list[Floats]:
    """Its boundaries and holes, closed; none if an edge is curved or the data cannot be read."""
    from ezdxf.acis import api as acis

    # On data of a version that it does not know, ezdxf raises errors of every kind.
    try:
        return [outline for body in acis.load_dxf(entity) for outline in _outlines(body)]
    except Exception:
        return []


def _outlines(body: Any) -> Iterator[Floats]:
    shells = (
        shell for lump in _linked(body.lump, "lump") for shell in _linked(lump.shell, "shell")
    )
    for face in (face for shell in shells for face in _linked(shell.face, "face")):
        for loop in _linked(face.loop, "loop"):
            corners = [_start(coedge) for coedge in _linked(loop.coedge, "coedge")]
            if not body.transform.is_none:
                corners = list(body.transform.matrix.transform_vertices(corners))
            yield np.array([corner.xyz for corner in (*corners, corners[0])])


def _linked(first: Any, kind: str) -> Iterator[Any]:
    record = first
    for _ in range(_MAX_LINKS):
        if record.is_none:
            return
        yield record
        if (record := getattr(record, f"next_{kind}")) is first:
            return
    raise ValueError("the records have no end")


def _start(coedge: Any) -> Any:
    if coedge.edge.curve.type != "straight-curve":
        raise ValueError("the edge is curved")
    return (coedge.edge.end_vertex if coedge.sense else coedge.edge.start_vertex).point.location
