import math

import pytest

from hullgeo import section_properties
from tests.hulls import box

SHIP = {"lpp_m": 80, "beam_m": 14, "depth_m": 6.5, "draft_m": 5, "block_coefficient": 0.7}
ALLOWED_MPA = 18.5 * math.sqrt(80)


def sizes(ship=SHIP, **keys):
    return section_properties(ship=ship, scantlings=keys)


def test_a_main_frame_takes_its_factor_from_the_length():
    panels = [{"kind": "side", "pressure_kpa": 36.017}, {"kind": "deck", "pressure_kpa": 36.017}]
    keys = {"spacing_m": 0.55, "span_m": 3.74, "framing": "transverse", "panels": panels}
    found = sizes(SHIP | {"lpp_m": 36.07}, **keys).scantlings.panels
    assert [found[1].modulus_cm3, found[4].modulus_cm3] == pytest.approx([214.4, 152.4], abs=0.05)
    long = sizes(SHIP | {"lpp_m": 120}, **keys, bracket_factor=0.3).scantlings.panels[1]
    assert long.modulus_cm3 == pytest.approx(152.4 * 0.6, abs=0.05)


def test_a_longitudinal_carries_the_stress_that_the_rule_allows_the_girder():
    result = sizes(panels=[{"kind": "bottom"}, {"kind": "side", "z_m": 3.25}])
    aft, mid, _, _, side, _ = result.scantlings.panels
    assert (aft.girder_stress_mpa, side.girder_stress_mpa) == (0, 0)
    left_mpa = (0.8 + 80 / 450) * 230 - ALLOWED_MPA
    assert mid.modulus_cm3 == pytest.approx(125.1 * 150 / left_mpa, rel=1e-3)
    assert any("165 MPa of hull girder stress" in text for text in result.warnings)


@pytest.mark.parametrize(("stress_mpa", "modulus_cm3"), [(0, 125.1), (165, 313.3)])
def test_a_given_girder_stress_is_used_without_a_warning(stress_mpa, modulus_cm3):
    result = sizes(panels=[{"kind": "bottom"}], girder_stress_mpa=stress_mpa)
    assert result.scantlings.panels[1].modulus_cm3 == pytest.approx(modulus_cm3, abs=0.1)
    assert not any("hull girder stress" in text for text in result.warnings)


@pytest.mark.parametrize(("shell_mm", "passes"), [(14, True), (5, False)])
def test_a_section_gives_its_own_stress_and_is_held_to_the_rule_modulus(shell_mm, passes):
    keys = {"still_water_moments_tm": -3000, "panels": [{"kind": "bottom"}]}
    result = section_properties(
        box(80, 14, 6.5), ship=SHIP, section={"shell_mm": shell_mm}, scantlings=keys
    )
    moment_knm = 3000 * 9.80665 + 0.11 * 7.3 * math.sqrt(80 / 90) * 80**2 * 14 * 1.4
    modulus_m3 = shell_mm / 1000 * (14 * 6.5 + 6.5**2 / 3)
    stress_mpa = min(moment_knm / modulus_m3 / 1000, ALLOWED_MPA)
    assert result.scantlings.panels[1].girder_stress_mpa == pytest.approx(stress_mpa, rel=2e-3)
    (check,) = result.checks
    assert (check.key, check.ok) == ("section_modulus_with_waves", passes)
    assert check.value == pytest.approx(modulus_m3, rel=5e-3)


@pytest.mark.parametrize(("profile", "passes"), [("FB200x10", True), ("FB100x10", False)])
def test_a_stiffener_as_built_is_checked(profile, passes):
    panel = {"kind": "deck", "pressure_kpa": 30, "thickness_mm": 10, "profile": profile}
    plate, bar = sizes(panels=[panel], framing="transverse").checks
    height = int(profile[2:5])
    axis = (10 * height * height / 2 - 6000 * 5) / (10 * height + 6000)
    inertia = 10 * height**3 / 3 + 600 * 10**3 / 3 - (10 * height + 6000) * axis**2
    assert (bar.key, bar.ok, plate.ok) == ("stiffener_modulus", passes, True)
    assert (bar.value, bar.limit) == pytest.approx(
        (inertia / (height - axis) / 1000, 0.55 * 0.6 * 2.4**2 * 30)
    )


def test_higher_steels_are_not_called_unconfirmed():
    result = section_properties(box(80, 14, 6.5), section={"shell_mm": 9, "material": "AH36"})
    assert (result.yield_mpa, result.warnings) == (355, ())
