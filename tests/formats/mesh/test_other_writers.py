"""The habits of other programs in IGES, STEP, 3dm, PLY and DXF files."""

import contextlib
import struct

import ezdxf
import numpy as np
import pytest
from ezdxf.acis import api as acis
from ezdxf.render import forms

from hullgeo import at_draft
from hullgeo.errors import InputError
from hullgeo.formats.load import load_hull
from hullgeo.formats.mesh.iges_curves import curve_points
from tests import spoilt
from tests.formats.mesh.test_cad import NET, WIGLEY_M3, iges_of, step_of

CORNERS = [(x, y, z) for x in (0, 30) for y in (-5, 5) for z in (0, 4)]
QUADS = [(0, 1, 3, 2), (4, 6, 7, 5), (0, 4, 5, 1), (2, 3, 7, 6), (0, 2, 6, 4), (1, 5, 7, 3)]


def read(tmp_path, name, content, **keys):
    (tmp_path / name).write_bytes(content if isinstance(content, bytes) else content.encode())
    return load_hull(tmp_path / name, **keys)


def test_iges_with_two_units_and_no_parameter_limits(tmp_path):
    pytest.importorskip("cascadio")
    surface = [128, 2, 2, 2, 2, 0, 0, 1, 0, 0, *[0, 0, 0, 1, 1, 1] * 2, *[1] * 9, *NET.ravel()]
    hull = read(tmp_path, "a.igs", iges_of([surface], 2, "M"))
    assert hull.volume_m3 == pytest.approx(WIGLEY_M3, rel=1e-3)
    assert hull.record.warnings == ()


def test_iges_whose_two_units_both_fit_a_ship_is_in_doubt(tmp_path):
    assert "feet" in read(tmp_path, "a.igs", half_circles(flag=4)).record.datums.scale.doubt


def half_circles(flag=6):
    """A half cylinder of radius 2, as rational splines."""
    weights = [1, 0.5**0.5, 1]
    curves = [
        [126, 2, 2, 0, 0, 0, 0, 0, 0, 0, 1, 1, 1, *weights, x, 0, 0, x, 2, 0, x, 2, 2, 0, 1]
        for x in range(0, 31, 5)
    ]
    return iges_of(curves, flag, "M")


@pytest.mark.parametrize("line_end", ["\n", "\r"])
def test_iges_station_curves(tmp_path, line_end):
    hull = read(tmp_path, "a.igs", half_circles().replace("\n", line_end))
    assert hull.volume_m3 == pytest.approx(30 * 2 * np.pi, rel=2e-3)


def test_fuzzed_iges_curves_load_or_are_refused(tmp_path):
    rng, data = np.random.default_rng(0), half_circles().encode()
    loaded = 0
    for _ in range(30):
        at = rng.integers(len(data))
        slip = bytes([rng.choice(list(b"0123456789,;.-EH "))])
        for spoilt_data in (spoilt.fuzzed(data, rng), data[:at] + slip + data[at + 1 :]):
            with contextlib.suppress(InputError):
                loaded += read(tmp_path, "a.igs", spoilt_data).volume_m3 > 0
    assert loaded > 5


@pytest.mark.parametrize(
    ("kind", "values", "last"),
    [
        (100, [7, 0, 0, 2, 0, 0, 2], (0, 2, 7)),
        (106, [1, 2, 7, 0, 0, 1, 2], (1, 2, 7)),
        (106, [2, 2, 0, 0, 0, 1, 2, 3], (1, 2, 3)),
        (110, [0, 0, 0, 1, 2, 3], (1, 2, 3)),
        (112, [3, 2, 3, 1, 0, 2, 0, 1, 0, 0, 0, 0, 1, 0, 1, 0, 0, 1], (2, 4, 9)),
    ],
)
def test_each_iges_curve_ends_where_it_should(kind, values, last):
    assert curve_points(kind, values)[-1] == pytest.approx(last, abs=1e-12)


def test_a_step_sphere_gets_a_mesh_of_its_own_size(tmp_path):
    pytest.importorskip("cascadio")
    shape = [
        "CARTESIAN_POINT('',(0.,0.,0.))",
        "DIRECTION('',(0.,0.,1.))",
        "DIRECTION('',(1.,0.,0.))",
        "AXIS2_PLACEMENT_3D('',#1,#2,#3)",
        "SPHERICAL_SURFACE('',#4,1000.)",
        "CARTESIAN_POINT('',(0.,0.,-1000.))",
        "VERTEX_POINT('',#6)",
        "VERTEX_LOOP('',#7)",
        "FACE_BOUND('',#8,.T.)",
        "ADVANCED_FACE('',(#9),#5,.T.)",
        "CLOSED_SHELL('',(#10))",
        "MANIFOLD_SOLID_BREP('',#11)",
    ]
    hull = read(tmp_path, "a.stp", step_of(shape, "ADVANCED_BREP"))
    assert hull.volume_m3 == pytest.approx(4 / 3 * np.pi, rel=4e-3)
    assert len(hull.faces) < 30_000


@pytest.mark.parametrize("order", ["<", ">", ""])
def test_ply_with_triangles_quads_and_other_properties(tmp_path, order):
    faces = [*QUADS[:5], (1, 5, 7), (1, 7, 3)]
    kind = {"<": "binary_little_endian", ">": "binary_big_endian", "": "ascii"}[order]
    head = (
        f"ply\nformat {kind} 1.0\nelement vertex 8\nproperty uchar red\nproperty double x\n"
        "property double y\nproperty double z\nelement face 7\n"
        "property list uchar int vertex_index\nproperty short flags\nend_header\n"
    )
    rows = [("B3d", (9, *corner)) for corner in CORNERS]
    rows += [(f"B{len(face)}ih", (len(face), *face, 1)) for face in faces]
    body = b"".join(
        struct.pack(order + code, *row) if order else f"{' '.join(map(str, row))}\n".encode()
        for code, row in rows
    )
    assert read(tmp_path, "a.ply", head.encode() + body).volume_m3 == pytest.approx(1200)


@pytest.mark.parametrize(("code", "metres"), [(21, 0.3048), (14, 0.1), (10, 0.9144), (7, 1000)])
def test_a_flat_faced_solid_in_any_unit_of_dxf(tmp_path, code, metres):
    document = ezdxf.new("R2010", units=code)
    block = forms.cube(center=False).scale(30 / metres, 10 / metres, 4 / metres)
    body = acis.body_from_mesh(block.translate(0, -5 / metres, 0), precision=9)
    acis.export_dxf(document.modelspace().add_3dsolid(), [body])
    document.saveas(tmp_path / "a.dxf")
    hull = load_hull(tmp_path / "a.dxf")
    assert (hull.volume_m3, hull.record.warnings) == (pytest.approx(1200, rel=1e-4), ())


class Model:
    """A 3dm file of boxes, each 30 × 10 × 4 m, at a height of its own."""

    def __init__(self, path, units="Meters"):
        self.rhino = pytest.importorskip("rhino3dm")
        self.file, self.path = self.rhino.File3dm(), path / "a.3dm"
        self.file.Settings.ModelUnitSystem = getattr(self.rhino.UnitSystem, units)

    def on(self, name, visible=True, parent=None):
        layer, attributes = self.rhino.Layer(), self.rhino.ObjectAttributes()
        layer.Name, layer.Visible = name, visible
        if parent:
            layer.ParentLayerId = self.file.Layers[parent.LayerIndex].Id
        attributes.LayerIndex = self.file.Layers.Add(layer)
        return attributes

    def box(self, z=0, size=1):
        mesh = self.rhino.Mesh()
        for corner in (np.array(CORNERS) + np.array([0, 0, z])) * size:
            mesh.Vertices.Add(*corner)
        for quad in QUADS:
            mesh.Faces.AddFace(*quad)
        return mesh

    def block(self, name, parts, layer):
        origin = self.rhino.Point3d(0, 0, 0)
        lists = [tuple(part[k] for part in parts) for k in (0, 1)]
        index = self.file.InstanceDefinitions.Add(name, "", "", "", origin, *lists)
        block = self.file.InstanceDefinitions[index].Id
        reference = self.rhino.InstanceReference(block, self.rhino.Transform.Identity())
        self.file.Objects.AddInstanceObject(reference, layer)

    def read(self, **keys):
        self.file.Write(str(self.path), 7)
        return load_hull(self.path, **keys)


def test_rhino_layers(tmp_path):
    model = Model(tmp_path)
    hull = model.on("Hull")
    model.file.Objects.AddMesh(model.box(), model.on("Shell", parent=hull))
    parts = [(model.box(2), model.on("House")), (model.box(5), model.on("Old", visible=False))]
    model.block("house", parts, model.on("Fittings"))
    assert model.read().volume_m3 == pytest.approx(1800)
    assert model.read(layers="HULL").volume_m3 == pytest.approx(1200)
    assert model.read(layers=["Shell", "Fittings", "Old"]).volume_m3 == pytest.approx(2700)
    with pytest.raises(InputError, match="Choose from: Fittings, House"):
        model.read(layers="Deck")


def test_rhino_inches_are_believed(tmp_path):
    model = Model(tmp_path, "Inches")
    model.file.Objects.AddMesh(model.box(size=12))
    hull = model.read()
    assert (hull.length_m, hull.record.warnings) == (pytest.approx(9.144), ())
    assert "inches" in model.read(units="ft").record.datums.scale.doubt


def test_rhino_fittings_get_fewer_faces_than_the_hull(tmp_path):
    model = Model(tmp_path)
    model.file.Objects.AddMesh(model.box())
    for x in range(2, 12):
        ball = model.rhino.Sphere(model.rhino.Point3d(x, 0, 4.5), 0.05)
        model.file.Objects.AddBrep(ball.ToBrep())
    hull = model.read()
    assert hull.volume_m3 - 1200 == pytest.approx(10 * 4 / 3 * np.pi * 0.05**3, rel=0.03)
    assert len(hull.faces) < 20_000


def test_rhino_station_curves(tmp_path):
    model = Model(tmp_path)
    for x in range(0, 31, 5):
        points = [model.rhino.Point3d(x, y, z) for y, z in ((0, 0), (5, 0), (5, 4))]
        model.file.Objects.AddCurve(model.rhino.PolylineCurve(points))
    assert model.read().volume_m3 == pytest.approx(1200)


def test_a_linked_rhino_block_is_warned_of(reference):
    pytest.importorskip("rhino3dm")
    hull = load_hull(reference("cases/files/block_without_geometry.3dm"))
    assert "linked to other files: twin" in hull.record.warnings[0]


@pytest.mark.parametrize(
    ("name", "keys", "draft_m", "volume_m3"),
    [
        ("flared_model.stl", {"lpp_m": 40, "beam_m": 6}, 2, 420),
        ("unit_flag_and_name_differ.igs", {}, 1, 120),
        ("two_layers.3dm", {"layers": "HULL"}, 2, 600),
        ("off_layer_in_block.3dm", {}, 2, 600),
    ],
)
def test_reported_files(reference, name, keys, draft_m, volume_m3):
    pytest.importorskip("cascadio")
    hull = load_hull(reference(f"cases/files/{name}"), **keys)
    assert at_draft(hull, draft_m).volume_m3 == pytest.approx(volume_m3)
    assert hull.record.warnings == ()
