"""Fits the constants of `auto` to tank tests, and measures every method against them.

`python -m validation.calibration` prints the constants and the manual's tables of errors.
"""

from dataclasses import astuple, dataclass
from functools import cache

import numpy as np
from scipy.optimize import least_squares

from hullgeo.constants import KNOT_M_S
from hullgeo.hydrostatics.inputs import Water
from hullgeo.resistance.inputs import ResistanceInputs
from hullgeo.resistance.measure import measure_underwater
from hullgeo.resistance.methods import METHODS, Tow, auto
from hullgeo.resistance.prediction import ResistanceModel
from hullgeo.resistance.slender import FITTED, Calibration
from validation.tanks import Model, dtmb_model, kcs_model, npl_models, wigley_model

LEFT_OUT = "auto, hull left out"
# Where every fit starts: the theory as it stands, with round guesses for the terms that it lacks.
NEUTRAL = Calibration(
    slow_gain=1.0, fast_gain=1.0, dry_froude=2.0, drying_power=2.0, sinkage=0.5,
    sinkage_froude=0.5, sinkage_spread=0.5, viscous=0.0, transom_viscous=0.0,
)  # fmt: skip
FAST, SLOW = (0.4, 1.0), (0.25, 0.35)


@dataclass(frozen=True, eq=False)
class Runs:
    """A model's runs, and where each lies in the grid of its case."""

    model: Model
    case: Tow
    cells: tuple[np.ndarray, np.ndarray]

    def ratios(self, answer):
        """Calculated over measured resistance, for each run."""
        parts = answer.parts
        total_kn = self.case.flow.friction_kn + parts.form_kn + parts.wave_kn + parts.transom_kn
        return total_kn[self.cells] / self.model.measured_kn


@cache
def _underwater(model):
    return measure_underwater(model.hull, model.draft_m)


@cache
def runs_of(model, method="auto"):
    water = Water(density_t_m3=1.0, viscosity_m2_s=model.viscosity_m2_s)
    froude, columns = np.unique(model.froude, return_inverse=True)
    spacings, rows = np.unique(np.append(model.spacing, 0), return_inverse=True)
    case = ResistanceModel(_underwater(model), water, ResistanceInputs(method=method)).case(
        model.speed_m_s(froude) / KNOT_M_S, spacings[1:] * model.length_m
    )
    return Runs(model, case, (rows[:-1], columns))


def fitted_models():
    return (*npl_models(), wigley_model())


@cache
def fit(left_out=None):
    """Least squares on the relative error of total resistance."""
    kept = [runs_of(model) for model in fitted_models() if model is not left_out]
    # The NPL hulls share one transom, so without the Wigley hull its effect cannot be told.
    held = (0.0,) if left_out is wigley_model() else ()

    def errors(values):
        trial = Calibration(*values, *held)
        return np.concatenate([runs.ratios(auto(runs.case, trial)) - 1 for runs in kept])

    start = astuple(NEUTRAL)[: -len(held) or None]
    found = least_squares(errors, start, ftol=1e-4, x_scale=np.maximum(start, 0.1))
    return Calibration(*found.x.tolist(), *held)


def ratios(model, method):
    if method == LEFT_OUT:
        runs = runs_of(model)
        return runs.ratios(auto(runs.case, fit(model) if model in fitted_models() else FITTED))
    runs = runs_of(model, method)
    return runs.ratios(METHODS[method](runs.case))


def rms_percent(errors):
    return 100 * float(np.sqrt(np.mean(np.square(np.concatenate(errors)))))


def in_band(model, band, twin):
    froude = model.froude
    return (froude > band[0] - 1e-6) & (froude < band[1] + 1e-6) & ((model.spacing > 0) == twin)


def error_percent(models, method, band, twin=True):
    """The rms error of total resistance."""
    return rms_percent([(ratios(m, method) - 1)[in_band(m, band, twin)] for m in models])


def spacing_error_percent(models, method, band):
    """The rms error of resistance over that of the same model at s/L = 0.5 and the same speed.

    With no method it is the error of taking spacing to have no effect.
    """
    errors = []
    for model in models:
        found = ratios(model, method) if method else 1 / model.total
        widest = np.flatnonzero(model.spacing == 0.5)
        widest = widest[np.argsort(model.froude[widest])]
        froude = model.froude[widest]
        inside = in_band(model, (max(band[0], froude[0]), min(band[1], froude[-1])), True)
        relative = found / np.interp(model.froude, froude, found[widest])
        errors.append(relative[inside & (model.spacing < 0.5)] - 1)
    return rms_percent(errors)


def main():
    print(fit())
    npl, wigley = npl_models(), [wigley_model()]
    methods = ("auto", LEFT_OUT, "michell", "molland", "holtrop", "guldhammer")
    sets = {
        "NPL catamarans": (npl, (FAST, SLOW), True),
        "NPL hulls alone": (npl, (FAST, SLOW), False),
        "Wigley catamaran": (wigley, ((0.4, 0.9), (0.25, 0.4)), True),
        "Wigley hull alone": (wigley, ((0.4, 0.9),), False),
        "KCS": ([kcs_model()], ((0.1, 0.29),), False),
        "DTMB 5415": ([dtmb_model()], ((0.1, 0.45),), False),
    }
    print("\n| Models | Fn |", " | ".join(methods), "|")
    for name, (models, bands, twin) in sets.items():
        for band in bands:
            cells = [f"{error_percent(models, method, band, twin):.1f}" for method in methods]
            print(f"| {name} | {band[0]} to {band[1]} |", " | ".join(cells), "|")
    print("\n| Models | Fn |", " | ".join(methods), "| no effect of spacing |")
    for name, (models, bands, twin) in sets.items():
        for band in bands if twin else ():
            cells = [f"{spacing_error_percent(models, m, band):.1f}" for m in (*methods, None)]
            print(f"| {name} | {band[0]} to {band[1]} |", " | ".join(cells), "|")


if __name__ == "__main__":
    main()
