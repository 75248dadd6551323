"""OFF and GLB files, through trimesh."""

import io
import logging
import re
import warnings
from typing import Any

import numpy as np
import trimesh

from hullgeo.errors import InputError
from hullgeo.formats.mesh.lines import damaged, plain_text
from hullgeo.formats.shape import Shape
from hullgeo.formats.source import limit_faces
from hullgeo.geometry.arrays import Floats, Ints

logging.getLogger("trimesh").addHandler(logging.NullHandler())


def read_off(data: bytes, source: str) -> Shape:
    text = re.sub(rb"#[^\n]*", b"", plain_text(data)).lstrip()
    if not (head := re.match(rb"C?OFF\s+(\d{1,18}) +(\d{1,18})[^\n]*", text)):
        raise _not_one(source, "an OFF")
    text = _whole_lines(text, head[0], int(head[1]) + int(head[2]), source)
    return Shape(*_triangles(text, "off", source))


def read_glb(data: bytes, source: str) -> Shape:
    if not data.startswith(b"glTF"):
        raise _not_one(source, "a GLB")
    if int.from_bytes(data[8:12], "little") > len(data):
        raise damaged(source, "it is shorter than its header says")
    if b"KHR_draco_mesh_compression" in data or b"EXT_meshopt_compression" in data:
        raise InputError(source, "its mesh is compressed", "Export it without compression.")
    return Shape(*_triangles(data, "glb", source), usual_up="+y")


def _not_one(source: str, kind: str) -> InputError:
    return InputError(source, f"this is not {kind} file", "Export the hull again.")


def _whole_lines(text: bytes, header_end: bytes, stated: int, source: str) -> bytes:
    """The text without empty lines, if it has as many lines as its header counts."""
    text = re.sub(rb"\n[ \n]*\n", b"\n", text.strip() + b"\n")
    held = text.count(b"\n", text.find(header_end) + len(header_end)) - 1
    if held < stated:
        raise damaged(source, f"its header states {stated:,} lines, but it has {held:,}")
    return text


def _triangles(data: bytes, kind: str, source: str) -> tuple[Floats, Ints]:
    vertices, faces, count = [np.empty((0, 3))], [np.empty((0, 3), dtype=np.int64)], 0
    # On a damaged file trimesh raises errors of every kind.
    try:
        with warnings.catch_warnings(action="ignore"):
            parts = _parts(data, kind, source)
            for matrix, part in parts:
                if not 0 <= part.faces.min() <= part.faces.max() < len(part.vertices):
                    raise IndexError("a face refers to a vertex that does not exist")
                vertices.append(np.asarray(part.vertices) @ matrix[:3, :3].T + matrix[:3, 3])
                faces.append(np.asarray(part.faces).reshape(-1, 3) + count)
                count += len(part.vertices)
    except InputError:
        raise
    except Exception as error:
        raise damaged(
            source, f"its vertices and faces do not follow the {kind.upper()} format"
        ) from error
    if not parts:
        raise InputError(source, "the file has no faces", "Export the hull as a polygon mesh.")
    return np.vstack(vertices), np.vstack(faces)


def _parts(data: bytes, kind: str, source: str) -> list[tuple[Any, Any]]:
    """Each mesh of the scene, with the matrix that places it."""
    scene: Any = trimesh.load(
        io.BytesIO(data), kind, force="scene", process=False, skip_materials=True
    )
    placings = (scene.graph[node] for node in scene.graph.nodes_geometry)
    parts = [(matrix, scene.geometry[name]) for matrix, name in placings]
    parts = [(matrix, part) for matrix, part in parts if len(getattr(part, "faces", ()))]
    limit_faces(source, sum(len(part.faces) for _, part in parts))
    return parts
