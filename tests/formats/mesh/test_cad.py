"""One side of a Wigley hull is exactly a quadratic B-spline, and displaces 4/9 L B T."""

import numpy as np
import pytest

from hullgeo.errors import InputError
from hullgeo.formats.load import load_hull
from hullgeo.formats.mesh import brep

WIGLEY_M3 = 4 / 9 * 100 * 10 * 6
NET = np.array(
    [[(x, 10 * (x == 50) * (z > 0), z) for x in (0, 50, 100)] for z in (0, 3, 6)], dtype=float
)


def iges(per_metre, flag, unit):
    surface = [128, 2, 2, 2, 2, 0, 0, 1, 0, 0, *[0, 0, 0, 1, 1, 1] * 2, *[1] * 9]
    surface += [*(NET * per_metre).ravel().tolist(), 0, 1, 0, 1]
    return iges_of([surface], flag, unit)


def iges_of(entities, flag, unit):
    rows, entry = [], []
    for values in entities:
        words = [f"{value:.9g}," for value in values[:-1]] + [f"{values[-1]:.9g};"]
        own = ["".join(words[k : k + 5]) for k in range(0, len(words), 5)]
        first, number = len(rows) + 1, len(entry) + 1
        rows += [f"{row:64}{number:8}" for row in own]
        entry += [
            (values[0], first, *[0] * 6, "0" * 8),
            (values[0], 0, 0, len(own), 0, "", "", "", 0),
        ]
    sections = {
        "S": ["Wigley"],
        "G": [
            f"1H,,1H;,1Ha,1Ha,1Ha,1Ha,32,38,6,308,15,1Ha,1.,{flag},{len(unit)}H{unit},1,1.,",
            "15H20200101.000000,0.0001,0.,1Ha,1Ha,11,0;",
        ],
        "D": ["".join(f"{value:>8}" for value in line) for line in entry],
        "P": rows,
    }
    sections["T"] = ["".join(f"{name}{len(lines):7}" for name, lines in sections.items())]
    return "".join(
        f"{line:72}{name}{number:7}\n"
        for name, lines in sections.items()
        for number, line in enumerate(lines, 1)
    )


def step():
    points = [
        f"CARTESIAN_POINT('',{tuple(point)})" for point in (NET * 1e3).reshape(-1, 3).tolist()
    ]
    entities = [
        *points,
        "B_SPLINE_SURFACE_WITH_KNOTS('',2,2,((#1,#2,#3),(#4,#5,#6),(#7,#8,#9)),.UNSPECIFIED.,"
        ".F.,.F.,.F.,(3,3),(3,3),(0.,1.),(0.,1.),.UNSPECIFIED.)",
        "GEOMETRIC_SET('',(#10))",
    ]
    return step_of(entities, "GEOMETRICALLY_BOUNDED_SURFACE")


def step_of(shape, kind):
    """shape: entities numbered from 1, of which the last is the whole."""
    n = len(shape)
    entities = [
        *shape,
        "(LENGTH_UNIT() NAMED_UNIT(*) SI_UNIT(.MILLI.,.METRE.))",
        f"(GEOMETRIC_REPRESENTATION_CONTEXT(3) GLOBAL_UNIT_ASSIGNED_CONTEXT((#{n + 1})) "
        "REPRESENTATION_CONTEXT('',''))",
        f"{kind}_SHAPE_REPRESENTATION('',(#{n}),#{n + 2})",
        "APPLICATION_CONTEXT('')",
        f"PRODUCT_CONTEXT('',#{n + 4},'mechanical')",
        f"PRODUCT('Hull','Hull','',(#{n + 5}))",
        f"PRODUCT_DEFINITION_FORMATION('','',#{n + 6})",
        f"PRODUCT_DEFINITION_CONTEXT('part definition',#{n + 4},'design')",
        f"PRODUCT_DEFINITION('design','',#{n + 7},#{n + 8})",
        f"PRODUCT_DEFINITION_SHAPE('','',#{n + 9})",
        f"SHAPE_DEFINITION_REPRESENTATION(#{n + 10},#{n + 3})",
    ]
    data = "".join(f"#{number}={entity};\n" for number, entity in enumerate(entities, 1))
    return (
        "ISO-10303-21;\nHEADER;\nFILE_DESCRIPTION((''),'2;1');\n"
        "FILE_NAME('','',(''),(''),'','','');\nFILE_SCHEMA(('AUTOMOTIVE_DESIGN'));\nENDSEC;\n"
        f"DATA;\n{data}ENDSEC;\nEND-ISO-10303-21;\n"
    )


FILES = {"a.igs": (iges(1, 6, "M"), "m"), "a.step": (step(), "mm")}


@pytest.mark.parametrize("name", FILES)
def test_surfaces_are_meshed_finely_and_silently(tmp_path, capfd, name):
    pytest.importorskip("cascadio")
    text, units = FILES[name]
    (tmp_path / name).write_text(text)
    hull = load_hull(tmp_path / name)
    assert hull.volume_m3 == pytest.approx(WIGLEY_M3, rel=1e-3)
    assert (hull.record.units, hull.record.warnings) == (units, ())
    assert capfd.readouterr() == ("", "")


@pytest.mark.parametrize("name", FILES)
def test_a_truncated_file_and_a_missing_extra(tmp_path, monkeypatch, name):
    text = FILES[name][0]
    (tmp_path / name).write_text(text[:-200])
    with pytest.raises(InputError, match="incomplete"):
        load_hull(tmp_path / name)
    (tmp_path / name).write_text(text)
    monkeypatch.setattr(brep, "find_spec", lambda module: None)
    with pytest.raises(InputError, match=r"hullgeo\[cad\]"):
        load_hull(tmp_path / name)


def test_rhino_surfaces_in_mirrored_blocks(tmp_path):
    rhino = pytest.importorskip("rhino3dm")
    surface = rhino.NurbsSurface.Create(3, False, 3, 3, 3, 3)
    for row, column in np.ndindex(3, 3):
        surface.Points[row, column] = rhino.Point4d(*NET[row, column], 1)
    for knots in (surface.KnotsU, surface.KnotsV):
        for index, value in enumerate((0, 0, 1, 1)):
            knots[index] = value
    model = rhino.File3dm()
    model.Settings.ModelUnitSystem = rhino.UnitSystem.Meters
    parts = (rhino.Brep.CreateFromSurface(surface),), (rhino.ObjectAttributes(),)
    index = model.InstanceDefinitions.Add("side", "", "", "", rhino.Point3d(0, 0, 0), *parts)
    for sign in (1, -1):
        placing = rhino.Transform.Identity()
        placing.M11 = sign
        block = model.InstanceDefinitions[index].Id
        model.Objects.AddInstanceObject(rhino.InstanceReference(block, placing))
    path = tmp_path / "a.3dm"
    model.Write(str(path), 7)
    hull = load_hull(path)
    assert hull.volume_m3 == pytest.approx(WIGLEY_M3, rel=3e-4)
    assert "Mirrored" not in " ".join(hull.record.repairs)
    path.write_bytes(path.read_bytes()[:500])
    with pytest.raises(InputError, match="incomplete"):
        load_hull(path)
