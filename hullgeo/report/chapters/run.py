"""The chapters of a whole project."""

from hullgeo.project.result import ProjectResult
from hullgeo.report.chapters import (
    airbags,
    bonjean,
    catamaran,
    dock,
    hydrostatics,
    inspect,
    pontoon,
    power,
    section,
    side_launch,
    slipway,
    stability,
    survey,
    tanks,
    weight,
)
from hullgeo.report.document import Chapter

# Each is named as the field of the result that it shows.
_IN_ORDER = (
    *(inspect, hydrostatics, bonjean, tanks, survey, weight, stability),
    *(airbags, slipway, side_launch, dock),
    *(section, pontoon, catamaran, power),
)


def chapters(result: ProjectResult) -> list[Chapter]:
    parts = ((module, getattr(result, module.__name__.rpartition(".")[2])) for module in _IN_ORDER)
    return [module.chapter(part) for module, part in parts if part is not None]
