import gzip
import subprocess
import sys

import ezdxf
import numpy as np
import pytest
import trimesh
from ezdxf.render import MeshVertexMerger

from hullgeo.errors import InputError
from hullgeo.formats import source
from hullgeo.formats.load import load_hull
from tests import hulls, spoilt

BOX = hulls.box(60, 10, 4)
MESH = trimesh.Trimesh(BOX.vertices, BOX.faces)
CORNERS = [(x, y, z) for x in (0, 60) for y in (-5, 5) for z in (0, 4)]
QUADS = [(0, 1, 3, 2), (4, 6, 7, 5), (0, 4, 5, 1), (2, 3, 7, 6), (0, 2, 6, 4), (1, 5, 7, 3)]
POINTS = "".join("v {} {} {}\n".format(*corner) for corner in CORNERS)
OBJ = POINTS + "".join("f {} {} {} {}\n".format(*np.add(quad, 1)) for quad in QUADS)
BINARY, TEXT = MESH.export(file_type="stl"), MESH.export(file_type="stl_ascii")


def exported(kind, **options):
    data = MESH.export(file_type=kind, **options)
    return data.encode() if isinstance(data, str) else data


@pytest.fixture
def read(tmp_path):
    def load(name, data, **keywords):
        (tmp_path / name).write_bytes(data.encode() if isinstance(data, str) else data)
        return load_hull(tmp_path / name, **keywords)

    return load


SOUND = {
    "binary.stl": BINARY,
    "text.stl": TEXT.encode(),
    "box.obj": OBJ.encode(),
    "binary.ply": exported("ply"),
    "text.ply": exported("ply", encoding="ascii"),
    "box.off": exported("off"),
    "box.glb": exported("glb"),
    "box.stl.gz": gzip.compress(BINARY),
}
SAVED_OTHERWISE = {
    "begins with solid.stl": b"solid hull".ljust(80) + BINARY[80:],
    "comment.ply": exported("ply").replace(b"comment", b"comment \xb4\xac element x 9999"),
    "no count.stl": BINARY[:80] + bytes(4) + BINARY[84:],
    "padded.stl": BINARY + bytes(100),
    "UPPER.STL": TEXT.upper().replace("\n", "\r\n"),
    "commas.stl": TEXT.replace(".", ","),
    "wide.stl": TEXT.encode("utf-16"),
    "named.stl": TEXT.replace("solid", "solid vertex of the bow"),
    "one line.stl": TEXT.replace("\n", " "),
    "marked.obj": b"\xef\xbb\xbf" + OBJ.replace(" ", "\t").replace("\n", " # a/b\r\n").encode(),
    "slashes.obj": POINTS
    + "".join("f {}/1/1 {}//1 {}/1 \\\n{}\n".format(*np.add(q, 1)) for q in QUADS),
    "backward.obj": POINTS
    + "".join("f {} {} {} {}\n".format(*np.add(q, -8)) for q in QUADS)
    + "v 900 0 0\n",
}


@pytest.mark.parametrize("name", SOUND | SAVED_OTHERWISE)
def test_each_format_gives_the_box(read, name):
    hull = read(name, (SOUND | SAVED_OTHERWISE)[name])
    assert (hull.volume_m3, *hull.high_m) == pytest.approx((2400, 60, 5, 4))
    assert (hull.record.source, hull.record.repairs, hull.record.warnings) == (name, (), ())


@pytest.mark.parametrize("name", SOUND)
def test_empty_truncated_and_foreign_files_are_refused(read, name):
    data = SOUND[name]
    for spoilt_data in (b"", data[: len(data) // 2], b"Dear Sir,\nthe ship is late.\n" * 9):
        with pytest.raises(InputError, match=name):
            read(name, spoilt_data)


@pytest.mark.parametrize("name", SOUND)
def test_fuzzed_files_load_or_are_refused(read, name):
    rng, outcomes = np.random.default_rng(0), set()
    for _ in range(25):
        try:
            outcomes.add(read(name, spoilt.fuzzed(SOUND[name], rng)).volume_m3 > 0)
        except InputError:
            outcomes.add("refused")
    assert "refused" in outcomes and outcomes <= {True, "refused"}


def test_a_warped_quad_gives_the_volume_of_its_twisted_surface(read):
    assert read("a.obj", OBJ.replace("v 60 5 4", "v 60 5 6")).volume_m3 == pytest.approx(2700)


def test_a_concave_polygon_is_not_fanned_across_its_notch(read):
    outline = [(-5, 0), (5, 0), (5, 4), (3, 4), (3, 2), (-3, 2), (-3, 4), (-5, 4)]
    lines = [f"v {x} {y} {z}" for x in (0, 60) for y, z in outline]
    lines += [f"f {k + 1} {(k + 1) % 8 + 1} {(k + 1) % 8 + 9} {k + 9}" for k in range(8)]
    hull = read("dock.obj", "\n".join([*lines, "f 8 7 6 5 4 3 2 1", "f 9 10 11 12 13 14 15 16"]))
    assert trimesh.Trimesh(hull.vertices, hull.faces).area == pytest.approx(2 * 28 + 32 * 60)


def test_a_glb_scene_places_its_meshes(read):
    scene = trimesh.Scene()
    for y in (-8, 8):
        scene.add_geometry(MESH, transform=trimesh.transformations.translation_matrix((0, y, 0)))
    hull = read("twin.glb", scene.export(file_type="glb"))
    assert (hull.volume_m3, hull.beam_m) == pytest.approx((4800, 26))


def test_limits(read, monkeypatch):
    monkeypatch.setattr(source, "MAX_BYTES", 1000)
    for name, data in (("a.stl", TEXT), ("a.stl.gz", gzip.compress(bytes(100_000)))):
        with pytest.raises(InputError, match="limit"):
            read(name, data)
    monkeypatch.setattr(source, "MAX_FACES", 10)
    with pytest.raises(InputError, match="12 faces, and the limit is 10"):
        read("a.stl", BINARY)


def test_a_clean_stl_needs_no_heavy_library(tmp_path):
    (tmp_path / "a.stl").write_bytes(BINARY)
    code = (
        "import sys, hullgeo; hullgeo.load_hull(sys.argv[1]);"
        "print({'scipy', 'trimesh', 'shapely', 'ezdxf', 'manifold3d'} & set(sys.modules))"
    )
    done = subprocess.run([sys.executable, "-c", code, tmp_path / "a.stl"], capture_output=True)
    assert done.stdout.strip() == b"set()"


def faces(space, quads=QUADS, size=1, **attributes):
    for quad in quads:
        space.add_3dface([np.multiply(CORNERS[k], size) for k in quad], dxfattribs=attributes)


def merged():
    mesh = MeshVertexMerger()
    for quad in QUADS:
        mesh.add_face([CORNERS[k] for k in quad])
    return mesh


def polygon_mesh(space):
    mesh = space.add_polymesh((2, 4))
    for row, column in np.ndindex(2, 4):
        mesh.set_mesh_vertex((row, column), CORNERS[4 * row + (0, 1, 3, 2)[column]])
    mesh.close(False, True)


def mirrored_blocks(space):
    half = space.doc.blocks.new("half")
    for triangle in spoilt.halved(spoilt.soup_of(BOX), None):
        half.add_3dface(triangle.tolist())
    for sign in (1, -1):
        space.add_blockref("half", (0, 0), dxfattribs={"yscale": sign})


def saved(tmp_path, draw, units=0):
    document = ezdxf.new(units=units)
    draw(document.modelspace())
    document.saveas(tmp_path / "hull.dxf")
    return tmp_path / "hull.dxf"


@pytest.mark.parametrize(
    "draw",
    [
        faces,
        lambda space: merged().render_polyface(space),
        lambda space: merged().render_mesh(space),
        polygon_mesh,
        mirrored_blocks,
        lambda space: (faces(space), polygon_mesh(space), space.add_line((0, 0), (90, 0))),
        lambda space: (faces(space, QUADS[:2]), polygon_mesh(space)),
    ],
)
def test_each_kind_of_dxf_face(tmp_path, draw):
    assert load_hull(saved(tmp_path, draw)).volume_m3 == pytest.approx(2400)


@pytest.mark.parametrize(
    ("header", "size", "doubtful"),
    [(4, 1000, False), (2, 1 / 0.3048, False), (4, 1, True), (6, 1000, True), (1, 1, True)],
)
def test_a_dxf_header_is_believed_where_it_gives_a_ship(tmp_path, header, size, doubtful):
    hull = load_hull(saved(tmp_path, lambda space: faces(space, size=size), header))
    assert hull.volume_m3 == pytest.approx(2400)
    assert ("--units" in " ".join(hull.record.warnings)) == doubtful


def test_layers_choose_the_faces(tmp_path):
    path = saved(tmp_path, lambda space: (faces(space, layer="Hull"), faces(space, size=2)))
    assert load_hull(path, layers="HULL").volume_m3 == pytest.approx(2400)
    with pytest.raises(InputError, match="Choose from: 0, Hull"):
        load_hull(path, layers=["Shell"])


def test_hidden_faces_are_left_out_with_a_warning(tmp_path):
    def draw(space):
        space.doc.layers.add("Old").off()
        faces(space, size=2, layer="Old")
        faces(space)

    hull = load_hull(saved(tmp_path, draw))
    assert hull.volume_m3 == pytest.approx(2400)
    assert "--layer" in hull.record.warnings[0]


def test_drawings_without_a_hull_say_why(tmp_path):
    with pytest.raises(InputError, match="no curves and no faces"):
        load_hull(saved(tmp_path, lambda space: space.add_text("Lines")))

    def solid(space):
        from ezdxf.acis import api

        solid = space.add_3dsolid()
        api.export_dxf(solid, [api.body_from_mesh(merged())])
        solid.sab = solid.sab.replace(b"straight", b"intcurve", 1)
        solid.sat = [line.replace("straight", "intcurve") for line in solid.sat]

    with pytest.raises(InputError, match="STLOUT"):
        load_hull(saved(tmp_path, solid))
