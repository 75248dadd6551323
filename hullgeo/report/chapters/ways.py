"""The start on the ways, as an end launch and a side launch both show it."""

from hullgeo.launch.slipway.rules import Bearing, Start
from hullgeo.report.document import Block, Column, Formula

_SOURCE = "Cahyo (2014), period I"
FILL_COLUMNS = (
    Column("name", "Tank"),
    Column("fill", "Fill, from 0 to 1"),
    Column("sounding_m", "Sounding", "m"),
    Column("added_t", "Added", "t", 1),
)


def start_blocks(start: Start, bearing: Bearing) -> list[Block]:
    load, angle = f"{start.load_t:.1f}", f"{start.slope_deg:.3f}°"
    area_m2, friction = start.load_t / start.pressure_t_m2, bearing.static_friction
    pressure = f"p = {load} / {area_m2:.2f} = {start.pressure_t_m2:.2f} t/m²"
    blocks: list[Block] = [
        Formula(
            "Mean way pressure",
            "p = W / sliding area",
            pressure,
            _SOURCE,
            "p: pressure; W: weight on the ways",
        )
    ]
    if start.max_pressure_t_m2 > 1.001 * start.pressure_t_m2:
        factor = start.max_pressure_t_m2 / start.pressure_t_m2
        symbols = "p (1 + n e y / Σy²), for n ways at y from their middle, and G at e from it"
        numbers = f"{start.pressure_t_m2:.2f} × {factor:.3f} = {start.max_pressure_t_m2:.2f} t/m²"
        blocks.append(
            Formula("On the most loaded way", symbols, numbers, "A rigid ship on equal ways")
        )
    if not start.self_starts:
        numbers = (
            f"{load} × g × ({friction:g} × cos {angle} − sin {angle}) = {start.push_kn:.1f} kN"
        )
        symbols = "F = W g (μ cos α − sin α), with weight W, slope α and friction μ"
        return [*blocks, Formula("Push needed to start", symbols, f"F = {numbers}", _SOURCE)]
    numbers = (
        f"T = {load} × (sin {angle} − {friction:g} × cos {angle}) = {start.trigger_load_t:.1f} t; "
        f"{start.greatest_trigger_load_t:.1f} t with the sliding friction, {bearing.friction:g}"
    )
    return [
        *blocks,
        Formula(
            "Trigger load",
            "T = W (sin α − μ cos α), with weight W, slope α and friction μ",
            numbers,
            _SOURCE,
            "T: load on the triggers",
        ),
    ]
