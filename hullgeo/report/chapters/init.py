"""The chapter on a new project file, which has no tables or pictures."""

from hullgeo.project.starter_result import Starter
from hullgeo.report.document import Chapter


def chapter(result: Starter) -> Chapter:
    return Chapter("init", "Project file", result, [])
