"""The trade's abbreviations, so that each report can explain those that it uses."""

import re
from collections.abc import Iterator

from hullgeo.report.contents import Contents
from hullgeo.report.document import Facts, Formula, Plot, Table, Text

# Only those with one meaning everywhere. A formula's own letters are in its legend.
ABBREVIATIONS = {
    "AP": "aft perpendicular",
    "BML": "longitudinal metacentric radius",
    "BMt": "transverse metacentric radius",
    "Bwl": "breadth of the waterline",
    "Cb": "block coefficient",
    "Cm": "midship section coefficient",
    "Cp": "prismatic coefficient",
    "Cw": "waterplane coefficient",
    "Fn": "Froude number",
    "FP": "fore perpendicular",
    "FSM": "free-surface moment",
    "G": "centre of gravity",
    "GM": "transverse metacentric height",
    "GML": "longitudinal metacentric height",
    "GZ": "righting lever",
    "J": "advance ratio of the propeller",
    "KB": "centre of buoyancy, above the baseline",
    "KG": "centre of gravity, above the baseline; the same as VCG",
    "KM": "transverse metacentre, above the baseline",
    "KML": "longitudinal metacentre, above the baseline",
    "KMt": "transverse metacentre, above the baseline",
    "KN": "righting lever about the keel",
    "KQ": "torque coefficient of the propeller",
    "KT": "thrust coefficient of the propeller",
    "LCB": "longitudinal centre of buoyancy",
    "LCF": "longitudinal centre of flotation",
    "LCG": "longitudinal centre of gravity",
    "Ld": "contact length of an airbag",
    "Lpp": "length between perpendiculars",
    "Lwl": "length of the waterline",
    "MCR": "maximum continuous rating of an engine",
    "MCT": "moment to change trim by one centimetre",
    "P/D": "pitch / diameter of the propeller",
    "s/L": "separation of the demihulls, centre to centre / waterline length",
    "TCB": "centre of buoyancy, to port of the centreline",
    "TCF": "centre of flotation, to port of the centreline",
    "TCG": "centre of gravity, to port of the centreline",
    "TPC": "tonnes per centimetre of immersion",
    "VCG": "centre of gravity, above the baseline",
}


def abbreviations_in(contents: Contents) -> dict[str, str]:
    """Those that the report shows, each with its meaning."""
    text = " ".join(_texts(contents))
    used = {*re.findall(r"\w+", text), *re.findall(r"\w+/\w+", text)}
    return {short: meaning for short, meaning in ABBREVIATIONS.items() if short in used}


def _texts(contents: Contents) -> Iterator[str]:
    yield from (*contents.warnings, *contents.assumptions)
    yield from (f"{check.name} {check.source}" for check in contents.checks)
    for block in (block for chapter in contents.chapters for block in chapter.blocks):
        match block:
            case Text():
                yield block.text
            case Facts():
                yield from (block.title, *(fact.label for fact in block.facts))
            case Table():
                yield from (block.title, *(column.label for column in block.columns))
            case Formula():
                yield from (block.title, block.symbols, block.source)
            case Plot():
                yield block.title
