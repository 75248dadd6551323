"""Rule scantlings, as part of the section's chapter."""

from collections.abc import Iterator

from hullgeo.report.document import Block, Column, Fact, Facts, Formula, Heading, Table
from hullgeo.strength.rules.scantlings import SOURCE, PanelSize, RuleScantlings, RuleShip

_SIZES = (
    Column("name", "Panel"),
    Column("region", "Region"),
    Column("pressure_kpa", "Load", "kPa"),
    Column("load_thickness_mm", "Thickness for load", "mm", 1),
    Column("thickness_mm", "Thickness needed", "mm", 1),
    Column("modulus_cm3", "Modulus needed", "cm³", 1),
    Column("profile", "Lightest profile"),
    Column("profile_modulus_cm3", "Its modulus", "cm³", 1),
)
_LOADS = {
    "deck": "pD = p0 cD 20 T / ((10 + z − T) H), at least 16 and 0.7 p0",
    "side": "ps = 10 (T − z) + p0 cF (1 + z/T); above the water, 20 p0 cF / (10 + z − T)",
    "bottom": "pB = 10 T + p0 cF",
}
_STIFFENERS = {
    "longitudinal": ("W = 83.3 m a l² p / σpr", "allowed stress σpr"),
    "main frame": ("W = n c a l² p k", "n c"),
    "beam": ("W = c m a l² p k", "c m"),
}


def scantling_blocks(sizes: RuleScantlings) -> Iterator[Block]:
    ship = sizes.ship
    yield Heading("Scantlings")
    yield Table.of("scantlings", f"Scantlings in {ship.material}", _SIZES, sizes.panels, True)
    factors = ship.wave_coefficient, ship.length_coefficient, ship.service_factor
    yield Formula(
        "Basic load",
        "p0 = 2.1 (Cb + 0.7) c0 cL cRW",
        f"Cb {ship.block_coefficient:.3f}, c0 {factors[0]:.3f}, cL {factors[1]:.3f}, "
        f"cRW {factors[2]:g}: {ship.basic_load_kpa:.2f} kPa",
        SOURCE,
        "p0: basic external load; Cb: block coefficient; c0: wave coefficient; cL: length "
        "coefficient; cRW: service range coefficient",
    )
    for panel in sizes.panels:
        if panel.region == "mid":
            yield from _formulas(panel, ship)
    if girder := sizes.girder:
        facts = [
            Fact("Wave moment, hogging", girder.wave_hogging_tm, "t·m", 0),
            Fact("Wave moment, sagging", girder.wave_sagging_tm, "t·m", 0),
            Fact("Allowed stress", girder.allowed_stress_mpa, "MPa", 0),
            Fact(
                "Modulus for these and any still-water moments", girder.required_modulus_m3, "m³", 4
            ),
            Fact("Minimum modulus, unrestricted service", girder.min_modulus_m3, "m³", 4),
            Fact("Minimum inertia, unrestricted service", girder.min_inertia_m4, "m⁴", 4),
        ]
        yield Facts("Hull girder amidships, by the rule", facts)


def _formulas(panel: PanelSize, ship: RuleShip) -> Iterator[Formula]:
    if not panel.pressure_given:
        yield Formula(
            f"{panel.name}: load amidships",
            _LOADS[panel.kind.removeprefix("lower ")],
            f"T {ship.draft_m:.2f}, H {ship.depth_m:.2f}, z {panel.z_m:.2f} m: "
            f"{panel.pressure_kpa:.2f} kPa",
            SOURCE,
            "pD, ps, pB: loads on deck, side and bottom; T: draught; H: depth; z: height of the "
            "load point; cD, cF: factors for the position along the ship",
        )
    yield Formula(
        f"{panel.name}: plate amidships",
        "t = c a √(p k) + tK",
        f"{panel.plate_coefficient:.3f} × {panel.spacing_m:g} × √({panel.pressure_kpa:.2f} × "
        f"{ship.material_factor:g}) + {panel.corrosion_mm:.1f} = {panel.load_thickness_mm:.2f} mm; "
        f"the minimum is {panel.min_thickness_mm:.2f} mm",
        SOURCE,
        "t: thickness; c: the panel's coefficient; a: stiffener spacing; p: load; k: material "
        "factor; tK: corrosion addition",
    )
    symbols, factor = _STIFFENERS[panel.stiffener]
    numbers = f"{factor} {panel.stiffener_factor:.4g}"
    if panel.girder_stress_mpa is not None:
        numbers += f" MPa, after {panel.girder_stress_mpa:.1f} MPa for the hull girder"
    yield Formula(
        f"{panel.name}: {panel.stiffener} amidships",
        symbols,
        f"a {panel.spacing_m:g} m, l {panel.span_m:g} m, p {panel.stiffener_pressure_kpa:.2f} kPa, "
        f"{numbers}: {panel.modulus_cm3:.1f} cm³",
        SOURCE,
        "W: section modulus; a: spacing; l: span; p: load; k: material factor; c, m, n: the "
        "rule's factors for the supports",
    )
