"""Towing-tank models rebuilt as meshes, with their measured resistance."""

import csv
from dataclasses import dataclass
from functools import cache

import numpy as np
from scipy.interpolate import PchipInterpolator

from hullgeo.constants import GRAVITY_M_S2
from hullgeo.formats.load import load_hull
from hullgeo.geometry.hull import Hull
from tests.hulls import from_rings, wigley
from validation.case import reference_file


@dataclass(frozen=True, eq=False)
class Model:
    """A model and its runs. Each run's total coefficient refers to `area_m2` for each hull.

    spacing: s/L of each run, or 0 for a lone hull.
    """

    name: str
    hull: Hull
    draft_m: float
    length_m: float
    area_m2: float
    viscosity_m2_s: float
    spacing: np.ndarray
    froude: np.ndarray
    total: np.ndarray

    def speed_m_s(self, froude):
        return froude * np.sqrt(GRAVITY_M_S2 * self.length_m)

    @property
    def measured_kn(self):
        """The resistance of one hull in each run, in water of 1 t/m³."""
        return self.total * self.area_m2 * self.speed_m_s(self.froude) ** 2 / 2


def records(name):
    with reference_file(f"resistance/{name}.csv").open(encoding="utf-8") as file:
        return list(csv.DictReader(file))


def column(rows, name):
    return np.array([float(row.get(name) or 0) for row in rows])


def _runs(rows, total="CT_x1000"):
    return column(rows, "s_over_L"), column(rows, "Fn"), column(rows, total) / 1000


def npl_hull(length_m, beam_m, draft_m):
    """The NPL round-bilge parent (Bailey 1976), scaled, and faired along its length."""
    rows = records("npl_parent_offsets")
    heights = np.unique(column(rows, "z_over_T_above_base"))
    table = column(rows, "half_breadth_over_half_beam").reshape(-1, len(heights))
    along = np.linspace(0, 1, 41)
    faired = PchipInterpolator(np.linspace(0, 1, len(table)), table)(along)
    z = np.concatenate([heights, heights[::-1]]) * draft_m
    rings = [
        np.column_stack([np.full_like(z, x * length_m), np.append(y, -y[::-1]) * beam_m / 2, z])
        for x, y in zip(along, faired, strict=True)
    ]
    return from_rings(rings)


@cache
def npl_models():
    """Molland et al. (1994): seven 1.6 m models, free to sink and trim."""
    runs, models = records("molland1994_tank"), []
    for row in records("molland1994_models"):
        beam_m = 1.6 / float(row["L_over_B"])
        draft_m = beam_m / float(row["B_over_T"])
        own = _runs([run for run in runs if run["model"] == row["model"]])
        hull, area_m2 = npl_hull(1.6, beam_m, draft_m), float(row["wetted_area_demihull_m2"])
        models.append(Model(row["model"], hull, draft_m, 1.6, area_m2, 1.141e-6, *own))
    return tuple(models)


@cache
def wigley_model():
    """Insel (1990): a 1.8 m Wigley catamaran, held at its attitude of rest."""
    rows = [row for row in records("insel1990_wigley_catamaran") if row["quantity"] == "CT"]
    hull = wigley(1.8, 0.18, 0.1125, 0.18, stations=61, waterlines=21)
    return Model("Wigley", hull, 0.1125, 1.8, 0.482, 1.139e-6, *_runs(rows, "coefficient_x1000"))


def _scaled(hull, scale):
    return Hull(hull.vertices / scale, hull.faces)


@cache
def kcs_model():
    """The KRISO container ship at 1:31.6, as in the Tokyo 2015 workshop."""
    hull = load_hull(reference_file("hulls/kcs.stl"), units="m", forward="+x", up="-z")
    runs = _runs(records("kcs_tank"))
    return Model("KCS", _scaled(hull, 31.6), 10.8 / 31.6, 7.2786, 9.5531, 1.27e-6, *runs)


@cache
def dtmb_model():
    """DTMB 5415 at 1:24.83 (Olivieri et al. 2001). The reference area is not confirmed."""
    hull = load_hull(reference_file("hulls/dtmb5415.stl"), units="m", baseline=0.0)
    rows = records("dtmb5415_tank")
    last = rows[-1]
    speed_m_s = float(last["Fn"]) * np.sqrt(GRAVITY_M_S2 * 5.72)
    viscosity = speed_m_s * 5.72 / (float(last["Reynolds_number_millions"]) * 1e6)
    return Model("DTMB 5415", _scaled(hull, 24.83), 0.248, 5.72, 4.786, viscosity, *_runs(rows))
