"""Projects of other people's making, with the results that they were known to need."""

from pytest import approx

from hullgeo import intact_stability, launch_weight, run_project


def test_a_lists_free_surface_makes_her_loll(reference):
    found = intact_stability(reference("cases/ship/list-fsm/p.toml"), [0])
    assert (found.gm_m, found.heel_deg) == (approx(-0.093, abs=5e-4), approx(14.5, abs=0.05))
    assert not found.ok


def test_lists_with_a_deduction_and_from_midships(reference):
    assert launch_weight(reference("cases/ship/list-deduction/p.toml")).mass_t == approx(564.5)
    path = reference("cases/ship/list-midships/p.toml")
    found = launch_weight(path, weight={"lcg_from": "midships"})
    assert (found.mass_t, found.lcg_m) == approx((580.51, 28.57), abs=5e-3)


def test_a_catamaran_passes_her_own_criteria(reference):
    path = reference("cases/ship/catamaran-criteria/p.toml")
    found = intact_stability(path, [0], stability={"criteria": "multihull"})
    assert (found.gm_m, found.righting.max_gz_heel_deg) == approx((14.4, 16.3), abs=0.05)
    assert found.ok


def test_one_report_has_both_demihulls_throughout(reference):
    found = run_project(reference("cases/ship/demihull-launch/p.toml"))
    assert found.inspect.beam_m > 15.5
    assert min(found.stability.gm_m, found.slipway.gm_m) > 25
