import ezdxf
import numpy as np
import pytest

from hullgeo import InputError, load_project
from hullgeo.api.catamaran import catamaran_spacing
from hullgeo.catamaran.cross_deck import abs_acceleration_g
from hullgeo.catamaran.demihull import port_demihull, twin_hull
from hullgeo.constants import KNOT_M_S
from hullgeo.geometry.hull import Hull
from hullgeo.geometry.plane import WaterPlane
from hullgeo.report.chapters.catamaran import chapter
from hullgeo.report.document import Plot
from tests.hulls import box, from_rings, joined, prism, save, wigley
from validation.calibration import FAST, SLOW, in_band, rms_percent
from validation.tanks import npl_models

# Each float is 20 × 2 × 3 m and draws 1 m.
FLOAT = box(20, 2, 3)


def study(hull=FLOAT, draft_m=1.0, **keys):
    keys = {"speeds_knots": [8], "vcg_m": 2.0, "gz_spacings": 2} | keys
    return catamaran_spacing(
        load_project(ship={"draft_m": draft_m}, catamaran=keys).with_hull(hull)
    )


def test_two_boxes_have_their_closed_forms():
    keys = {"wet_deck_height_m": 2.2, "cross_deck_m": [2, 18], "vertical_acceleration_g": 1}
    (variant,) = study(separations_m=[8], **keys).variants
    bmt_m = 2 * (20 * 2**3 / 12 + 40 * 4**2) / 80
    assert (variant.overall_beam_m, variant.tunnel_width_m) == pytest.approx((10, 6))
    assert (variant.bmt_m, variant.gm_m) == pytest.approx((bmt_m, 0.5 + bmt_m - 2))
    assert (variant.deck_area_m2, variant.wet_deck_clearance_m) == pytest.approx((80 + 96, 1.2))
    heel = np.radians(5)
    wall_sided_m = np.sin(heel) * (variant.gm_m + bmt_m * np.tan(heel) ** 2 / 2)
    assert [lever.gz_m for lever in variant.curve if lever.heel_deg == 5] == pytest.approx(
        [wall_sided_m]
    )
    loads = variant.cross_deck
    assert (loads.shear_kn, loads.bending_moment_kn_m) == pytest.approx((410, 410 * 8))
    assert loads.pitch_moment_kn_m == pytest.approx(1.25 * 82 * 20 * 2)
    bags = variant.launching
    assert (bags.arrangement, bags.bag_length_m, bags.line_gap_m) == ("two-line", 5, 3)
    assert (bags.contact_length_m, bags.ramp_width_m) == pytest.approx((2, 15))
    # The rule asks for 4.2 bags, but no two rows may be over 6 m apart.
    assert bags.bag_count == 10


@pytest.mark.parametrize(
    ("mass_t", "length_m", "speed_knots", "expected_g"),
    [(1500, 64, 30, 0.0078 * 4 * 4 * 40 * 90000 / 1.5e6), (290, 40, 5, 1.5), (20, 16, 40, 3.95)],
)
def test_the_acceleration_keeps_within_the_rules_bounds(mass_t, length_m, speed_knots, expected_g):
    found = abs_acceleration_g(
        mass_t=mass_t, length_m=length_m, beams_m=10, speed_knots=speed_knots, wave_height_m=2.5,
        deadrise_deg=10, trim_deg=4,
    )  # fmt: skip
    assert found == pytest.approx(expected_g)


@pytest.mark.parametrize(
    "keys",
    [
        {"separations_m": 8},
        {"overall_beams_m": [10]},
        {"separation_ratios": ["0,4"]},
        {"base_beam_m": 8, "beam_increases_percent": [25]},
    ],
)
def test_every_way_to_give_a_spacing(keys):
    assert study(**keys).variants[0].separation_m == pytest.approx(8)


def test_a_whole_catamaran_is_split(samples):
    whole, one = (
        catamaran_spacing(
            load_project(
                samples / "catamaran" / name,
                ship={"draft_m": 3.5, "speed_knots": 14},
                catamaran=keys,
            )
        ).chosen
        for name, keys in (("catamaran.stl", {}), ("demihull.stl", {"overall_beams_m": [21.46]}))
    )
    assert (whole.separation_m, whole.wet_deck_clearance_m) == pytest.approx((14.14, 3.0))
    for name in ("displacement_t", "bmt_m", "max_gz_m"):
        assert getattr(whole, name) == pytest.approx(getattr(one, name), rel=1e-5)
    assert whole.speeds[0].total_kn == pytest.approx(one.speeds[0].total_kn, rel=1e-4)


def wave_piercer(centre_bow_m):
    """Bows that reach forward under water, and a centre bow between them."""
    aft = [(0, -1, 0), (0, 1, 0), (0, 1, 3), (0, -1, 3)]
    fore = [(20, -0.1, 0), (20, 0.1, 0), (11, 0.1, 3), (11, -0.1, 3)]
    one = from_rings([aft, fore])
    centre = prism([(0, centre_bow_m), (1, 3), (-1, 3)], 6).moved(x_m=12)
    return joined(one.moved(y_m=4), one.moved(y_m=-4), centre)


def test_a_wave_piercer_is_as_long_as_it_is_under_water():
    found = study(wave_piercer(1.8))
    assert (found.chosen.separation_m, found.chosen.wet_deck_clearance_m) == pytest.approx((8, 0.8))
    assert (found.demihull.length_m, found.demihull.bulb_area_m2) == pytest.approx((20, 0))


def test_a_float_is_made_wave_piercing():
    # The bow overhangs the waterline by 4 m, so 16 m are drawn out to 20, and 2 m thinned to 1.6.
    # The profile is not convex, so its fan of triangles starts at the knuckle.
    side = prism([(16, 1), (20, 3), (0, 3), (0, 0), (16, 0)], 2)
    hull = Hull(side.vertices[:, [1, 0, 2]], side.faces[:, ::-1]).moved(y_m=-1)
    found = study(hull, separations_m=8, shape="wave-piercing")
    form, design = found.demihull, found.design
    assert (form.length_m, form.beam_m, form.volume_m3) == pytest.approx((20, 1.6, 32))
    # The deck falls by 2 m over the foremost 4 m, where the cross-deck ends.
    assert design.demihull.hull.volume_m3 == pytest.approx(1.6 * (60 - 4), rel=1e-4)
    assert design.cross_deck_m == pytest.approx((0, 16))
    assert found.chosen.deck_area_m2 == pytest.approx(2 * 32 + 16 * 6.4, rel=1e-4)
    assert found.chosen.bmt_m == pytest.approx(1.6**2 / 12 + 4**2)


@pytest.mark.parametrize("shape", ["as-drawn", "wave-piercing"])
def test_a_hull_that_ends_at_the_waterline_has_all_but_gz(shape):
    found = study(box(20, 2, 1), separations_m=8, shape=shape)
    topsides = study(separations_m=8).chosen
    assert (found.chosen.curve, found.ok) == (None, True)
    assert found.chosen.bmt_m == pytest.approx(topsides.bmt_m)
    assert found.chosen.speeds[0].total_kn == pytest.approx(topsides.speeds[0].total_kn)
    assert "no GZ" in " ".join(found.warnings)
    assert "catamaran-gz" not in [b.name for b in chapter(found).blocks if isinstance(b, Plot)]


def test_an_assumed_vcg_fails_no_check():
    mast = box(20, 1, 12)
    assumed, given = (study(mast, separations_m=2, vcg_m=vcg_m) for vcg_m in (None, 8.4))
    assert assumed.chosen.gm_m == pytest.approx(given.chosen.gm_m)
    assert (assumed.ok, given.ok) == (True, False)
    assert "unstable" in " ".join(assumed.warnings)


def test_a_weight_list_gives_the_vcg_and_may_outweigh_the_draught(tmp_path):
    (tmp_path / "list.csv").write_text("name,mass_t,lcg_m,vcg_m\nHulls,60,10,1\nHouse,40,10,4\n")
    tables = {"ship": {"draft_m": 1, "speed_knots": 8}, "catamaran": {"separations_m": 8}}
    project = load_project(weight={"items": tmp_path / "list.csv"}, **tables)
    found = catamaran_spacing(project.with_hull(FLOAT))
    assert found.vcg_m == pytest.approx(2.2)
    assert "is 100 t, but at the draught of 1 m the two hulls displace 82 t" in str(found.warnings)


@pytest.mark.parametrize("name", ["float.stl", "float.csv"])
def test_the_ships_beam_may_be_over_both_demihulls(tmp_path, name):
    save(FLOAT, tmp_path / "float.stl")
    rows = "".join(f"{x},{z},1\n" for x in (0, 5, 10, 15, 20) for z in (0, 1, 2, 3))
    (tmp_path / "float.csv").write_text("x,z,y\n" + rows)
    ship = {"lpp_m": 20, "beam_m": 8, "draft_m": 1, "speed_knots": 8}
    project = load_project(tmp_path / name, ship=ship, catamaran={"beam_increases_percent": 25})
    found = catamaran_spacing(project)
    assert (found.demihull.beam_m, found.chosen.overall_beam_m) == pytest.approx((2, 10))
    assert "given beam" not in " ".join(found.warnings)


def test_the_base_beam_is_that_drawn_whatever_the_shape():
    flared = prism([(-0.5, 0), (0.5, 0), (2, 3), (-2, 3)], 20)
    whole = joined(flared.moved(y_m=4), flared.moved(y_m=-4))
    found = study(whole, beam_increases_percent=25, shape="flat-inside")
    assert found.chosen.overall_beam_m == pytest.approx(1.25 * 12)


@pytest.mark.parametrize(("shape", "flat_y_m"), [("flat-inside", -5), ("flat-outside", 5)])
def test_a_flat_side_keeps_the_breadths(shape, flat_y_m):
    hull = wigley(stations=21, waterlines=9)
    made = port_demihull(hull, 6.25, shape).hull
    keel = made.vertices[made.vertices[:, 2] < 0.01]
    assert keel[:, 1] == pytest.approx(flat_y_m, abs=0.01)
    plane = WaterPlane(6.25)
    assert made.immersed(plane).volume_m3 == pytest.approx(hull.immersed(plane).volume_m3, 1e-3)
    # An asymmetric hull is only turned round.
    other = "flat-outside" if shape == "flat-inside" else "flat-inside"
    for wanted, side in ((shape, 1), (other, -1), ("mirrored", -1)):
        turned = port_demihull(made, 6.25, wanted).hull
        assert turned.vertices[:, 1] == pytest.approx(side * made.vertices[:, 1])


def test_an_asymmetric_pair_has_the_bmt_of_its_mesh():
    found = study(wigley(stations=21, waterlines=9), 6.25, separations_m=30, shape="flat-inside")
    pair = twin_hull(found.design.demihull, 30).immersed(WaterPlane(6.25))
    assert found.chosen.bmt_m == pytest.approx(pair.transverse_inertia_m4 / pair.volume_m3)
    assert "asymmetric" in " ".join(found.warnings)


def test_the_best_spacing_follows_the_speed_profile_and_the_limits():
    # By Michell's closed form a Wigley pair is best close at Fn 0.35, and far apart at Fn 0.5.
    hull = wigley(stations=21, waterlines=9)
    keys = {"separations_m": [30, 40, 50], "speeds_knots": [21.3, 30.4], "method": "michell"}
    keys["gz_spacings"] = 1
    assert study(hull, 6.25, speed_shares=[1, 0], **keys).best_separation_m == 30
    assert study(hull, 6.25, speed_shares=[1, 9], **keys).best_separation_m == 50
    limited = study(hull, 6.25, speed_shares=[0, 1], max_overall_beam_m=50, **keys)
    assert (limited.best_separation_m, limited.ok) == (40, True)
    hopeless = study(hull, 6.25, min_gm_m=1000, **keys)
    assert (hopeless.best_separation_m, hopeless.ok) == (None, False)


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"separations_m": [8, 1.5]}, "separations_m = 1.5: the demihulls would overlap"),
        ({"overall_beams_m": [3.9]}, "an overall beam above 4.000 m"),
        ({"speeds_knots": [0]}, "zero speed"),
        ({"speeds_knots": [1e-9]}, "almost zero"),
        ({"speeds_knots": [900]}, "beyond any displacement hull"),
        ({"speed_shares": [0]}, "sum to zero"),
        ({"separations_m": [8], "overall_beams_m": [9]}, "Keep one of them"),
        ({"beam_increases_percent": [10]}, "base_beam_m"),
        ({"wet_deck_height_m": 0.5}, "would lie in the water"),
        ({"draft_m": 5}, r"\[ship\] draft_m = 5"),
        ({"method": "yamagata"}, "your own residuary curve"),
        ({"method": "tank", "residuary_curve": [[0.2, 2.5], [0.3, 3]]}, "0.0025, not 2.5"),
        ({"hull": wave_piercer(0.2)}, "3 hulls"),
        ({"hull": joined(FLOAT.moved(y_m=4), box(20, 1, 3).moved(y_m=-4))}, "unequal"),
    ],
)
def test_bad_input_is_refused(keys, words):
    with pytest.raises(InputError, match=words):
        study(**keys)


def test_a_residuary_table_in_thousandths(tmp_path):
    (tmp_path / "tank.csv").write_text("Fn;CR x1000\n0,6;4,0\n0,2;2,0\n")
    read = study(method="tank", residuary_file=tmp_path / "tank.csv")
    typed = study(method="tank", residuary_curve=[[0.2, 0.002], [0.6, 0.004]])
    assert read.chosen.speeds[0].total_kn == pytest.approx(typed.chosen.speeds[0].total_kn)


def test_the_command_on_a_hull_file(command, tmp_path):
    path = save(wigley(stations=41, waterlines=17), tmp_path / "wigley.stl")
    flags = "--draft 6,25 --separation 20 --separation 40 --speed 30.437 --method michell --json"
    run = command("catamaran", path, *flags.split())
    variant = run.json["variants"][0]
    assert (run.code, variant["separation_m"], variant["overall_beam_m"]) == (0, 20, 30)
    pressure_kpa = 1.025 / 2 * 0.5**2 * 9.80665 * 100
    lone_kn = variant["speeds"][0]["wave_kn"] / variant["speeds"][0]["interference"] / 2
    assert lone_kn == pytest.approx(4.5172e-3 * pressure_kpa * 1487.91, rel=0.005)
    (drawing,) = (name for name in run.json["files"] if name.endswith(".dxf"))
    assert len(ezdxf.readfile(drawing).modelspace()) > 10


def test_the_command_meets_the_tank_on_the_npl_catamarans(command, reference, tmp_path):
    reference("resistance/molland1994_tank.csv")
    errors = {FAST: [], SLOW: []}
    for model in npl_models():
        froude, columns = np.unique(model.froude, return_inverse=True)
        save(model.hull, tmp_path / f"{model.name}.stl")
        (tmp_path / "model.toml").write_text(
            f"ship.draft_m = {model.draft_m}\nhull.file = '{model.name}.stl'\n"
            "water = {density_t_m3 = 1.0, viscosity_m2_s = 1.141e-6}\n[catamaran]\n"
            "separations_m = [0.32, 0.48, 0.64, 0.8]\ncorrelation_allowance = 0\ngz_spacings = 1\n"
            f"speeds_knots = {(model.speed_m_s(froude) / KNOT_M_S).tolist()}\n"
        )
        run = command("catamaran", "model.toml", "--json", "--no-files")
        assert (run.code, run.json["demihull"]["draft_m"]) == (0, pytest.approx(model.draft_m))
        total_kn = np.array([[at["total_kn"] for at in v["speeds"]] for v in run.json["variants"]])
        rows = np.maximum(np.round(10 * model.spacing).astype(int) - 2, 0)
        error = total_kn[rows, columns] / (2 * model.measured_kn) - 1
        for band, found in errors.items():
            found.append(error[in_band(model, band, twin=True)])
    assert rms_percent(errors[FAST]) < 5
    assert rms_percent(errors[SLOW]) < 10
