"""The schedules of the airbag sheets."""

from collections.abc import Sequence

from hullgeo.drawing.builder.sheet import Sheet
from hullgeo.drawing.sheets.airbags.parts import Site
from hullgeo.launch.airbags.result import Step
from hullgeo.launch.airbags.yard.schedules import Column, Schedule

# A greater clearance is that over a sea bed which was not given.
_DEEP_M = 1000.0
# A smaller heel is not worth a column.
_VISIBLE_HEEL_DEG = 0.05


def add_table(sheet: Sheet, schedule: Schedule) -> None:
    if schedule.rows:
        sheet.table(
            schedule.title, schedule.headings, schedule.rows, schedule.digits, schedule.failed
        )


def add_stage_table(sheet: Sheet, site: Site, stages: Sequence[tuple[str, Step]]) -> None:
    steps, hauled = [step for _, step in stages], site.result.haul is not None
    heels = any(abs(step.heel_deg) >= _VISIBLE_HEEL_DEG for step in steps)
    peaks = [max((bag.pressure_kpa for bag in step.bags), default=None) for step in steps]
    columns: list[Column] = [
        ("Stage", 0, [name for name, _ in stages]),
        ("To berth\nm" if hauled else "Travel\nm", 1, [step.travel_m for step in steps]),
        ("Speed\nm/s", 2, [None if hauled else step.speed_m_s for step in steps]),
        ("Buoyancy\nt", 0, [step.buoyancy_t for step in steps]),
        ("Bags\nloaded", 0, [len(step.bags) for step in steps]),
        ("Highest\nkPa", 0, peaks),
        ("Heel\n°", 1, [step.heel_deg if heels else None for step in steps]),
        ("Clearance\nm", 2, [s.clearance_m if s.clearance_m < _DEEP_M else None for s in steps]),
    ]
    failed = [
        at
        for at, step in enumerate(steps)
        if site.is_too_low(step.low_point)
        or any(site.is_over_rating(bag.number, bag.pressure_kpa) for bag in step.bags)
    ]
    add_table(sheet, Schedule.of("Stages", columns, failed))
