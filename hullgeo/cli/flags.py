"""Flags that override a key of the project file."""

from typing import NamedTuple


class Flag(NamedTuple):
    """path: the key's place in the project file, such as ("weight", "mass_t")."""

    name: str
    path: tuple[str, ...]
    metavar: str
    help: str
    repeatable: bool = False


HULL_FLAGS = (
    Flag("--name", ("ship", "name"), "TEXT", "The ship's name."),
    Flag("--lpp", ("ship", "lpp_m"), "M", "Length between perpendiculars."),
    Flag("--beam", ("ship", "beam_m"), "M", "Moulded breadth."),
    Flag("--depth", ("ship", "depth_m"), "M", "Moulded depth."),
    Flag("--design-draft", ("ship", "draft_m"), "M", "Design draught."),
    Flag("--displacement", ("ship", "displacement_t"), "T", "Displacement at the design draught."),
    Flag("--units", ("hull", "units"), "UNIT", "Units of the hull file: m, cm, mm, ft or in."),
    Flag("--scale", ("hull", "scale"), "1:N", "Scale of a model or a drawing, such as 1:50."),
    Flag("--forward", ("hull", "forward"), "AXIS", "The file's axis toward the bow, such as +x."),
    Flag("--up", ("hull", "up"), "AXIS", "The file's axis that points up, such as +z."),
    Flag("--baseline", ("hull", "baseline"), "NUMBER", "File coordinate of the baseline."),
    Flag(
        "--aft-perpendicular",
        ("hull", "aft_perpendicular"),
        "NUMBER",
        "File coordinate of the aft perpendicular.",
    ),
    Flag("--centreline", ("hull", "centreline"), "NUMBER", "File coordinate of the centreplane."),
    Flag("--layer", ("hull", "layers"), "NAME", "Read only this layer. Repeatable.", True),
    Flag("--page", ("hull", "page"), "N", "The page of a PDF that has the lines plan."),
    Flag("--density", ("water", "density_t_m3"), "T/M3", "Density of the water."),
)

WEIGHT_FLAGS = (
    Flag("--mass", ("weight", "mass_t"), "T", "The ship's mass."),
    Flag("--items", ("weight", "items"), "FILE", "A weight list, CSV or xlsx."),
    Flag(
        "--lcg-from", ("weight", "lcg_from"), "PLACE", "Origin of the list's LCG: ap or midships."
    ),
    Flag("--lcg", ("weight", "lcg_m"), "M", "Centre of gravity, forward of the aft perpendicular."),
    Flag("--vcg", ("weight", "vcg_m"), "M", "Centre of gravity, above the baseline."),
    Flag("--tcg", ("weight", "tcg_m"), "M", "Centre of gravity, to port of the centreline."),
)
