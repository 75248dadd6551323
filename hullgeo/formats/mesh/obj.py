"""Wavefront OBJ files."""

import re

import numpy as np

from hullgeo.errors import InputError
from hullgeo.formats.mesh.lines import chunks, damaged, numbers, plain_text, points
from hullgeo.formats.mesh.mark import with_mark
from hullgeo.formats.mesh.polygons import triangulated
from hullgeo.formats.shape import Shape
from hullgeo.formats.source import limit_faces

_VERTEX = re.compile(rb"\n *v ([^\n#]*)")
_FACE = re.compile(rb"\n *f ([^\n#]*)")
_EITHER = re.compile(rb"\n *([vf]) ")


def read_obj(data: bytes, source: str) -> Shape:
    text = re.sub(rb"\\ *\n", b" ", plain_text(data))
    vertices, corners, sizes, count = [], [], [], 0
    for chunk in chunks(text):
        vertices.append(points(_VERTEX.findall(chunk), source))
        # Of "7/3/2" only the vertex counts, not its texture and normal.
        indices, counts = numbers(_FACE.findall(re.sub(rb"/[-/\d]*", b"", chunk)), source, int)
        if (indices < 0).any():
            # A negative index counts back from the last vertex before the face.
            is_vertex = np.array(_EITHER.findall(chunk)) == b"v"
            before = np.repeat(count + np.cumsum(is_vertex)[~is_vertex], counts)
            indices = np.where(indices < 0, indices + before + 1, indices)
        corners.append(indices - 1)
        sizes.append(counts)
        count += len(vertices[-1])
    if not sum(map(len, corners)):
        curved = ", only NURBS surfaces" if b"\ncstype" in text else ""
        raise InputError(
            source, f"this OBJ file has no faces{curved}", "Export the hull as a polygon mesh."
        )
    indices, counts = np.concatenate(corners), np.concatenate(sizes)
    limit_faces(source, len(counts))
    if not 0 <= indices.min() <= indices.max() < count:
        raise damaged(source, f"a face refers to a vertex beyond the {count:,} in the file")
    if counts[-1] < 3:
        raise damaged(source, "its last face has fewer than three corners")
    return with_mark(Shape(*triangulated(np.vstack(vertices), indices, counts)), text)
