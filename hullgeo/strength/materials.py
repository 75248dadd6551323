"""Structural materials, by name."""

import re
from dataclasses import dataclass


@dataclass(frozen=True)
class Material:
    """Yield or 0.2 % proof stress as delivered and beside a weld, and the rules' factor k."""

    name: str
    unwelded_mpa: float
    welded_mpa: float
    factor: float
    elastic_modulus_mpa: float
    density_t_m3: float

    @property
    def is_steel(self) -> bool:
        return self.elastic_modulus_mpa > 150_000


def _steel(name: str, yield_mpa: float, factor: float) -> Material:
    return Material(name, yield_mpa, yield_mpa, factor, 206_000.0, 7.85)


def _aluminium(name: str, unwelded_mpa: float, factor: float, density_t_m3: float) -> Material:
    return Material(name, unwelded_mpa, 125.0, factor, 69_000.0, density_t_m3)


# Steel: Lloyd's Register, Rules for Ships, Part 3, Chapter 2, Table 2.1.1.
# Aluminium: its Rules for Linkspans, Part 3, Chapter 2, Table 2.1.2; k is unconfirmed.
MATERIALS = (
    _steel("mild steel", 235.0, 1.0),
    _steel("AH32", 315.0, 0.78),
    _steel("AH36", 355.0, 0.72),
    _steel("AH40", 390.0, 0.68),
    _aluminium("6061-T6", 240.0, 2.23, 2.70),
    _aluminium("6061-T6 closed extrusion", 205.0, 2.23, 2.70),
    _aluminium("5083-O", 125.0, 1.59, 2.66),
    _aluminium("5083-H111", 125.0, 1.59, 2.66),
    _aluminium("5083-H116", 215.0, 1.59, 2.66),
    _aluminium("5083-H321", 215.0, 1.59, 2.66),
)
_ALIASES = dict.fromkeys(("steel", "mild", "gradea", "s235", "s235jr"), "mildsteel")
_ALIASES |= {"6061": "6061t6", "5083": "5083o"}


def _plain(name: str) -> str:
    plain = re.sub(r"^(aluminium|aluminum|enaw|al|aa)", "", re.sub(r"[\W_]", "", name.lower()))
    return _ALIASES.get(plain, re.sub(r"^[de]h(?=\d)", "ah", plain))


def material_named(name: str) -> Material:
    """Case, spaces and hyphens do not matter. Raises ValueError for an unknown name."""
    for material in MATERIALS:
        if _plain(material.name) == _plain(name):
            return material
    names = ", ".join(material.name for material in MATERIALS)
    raise ValueError(
        f"this material is not known. Use one of {names}; for another, name the nearest "
        "and give its yield_mpa."
    )
