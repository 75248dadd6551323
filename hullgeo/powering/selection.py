"""The weighted choice among engines or generator sets, after Amiadji et al. (2017)."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from hullgeo.errors import InputError
from hullgeo.powering.inputs import Weights


@dataclass(frozen=True, kw_only=True)
class Machine:
    """An engine or a generator set. scores: the user's own, in per cent, by criterion."""

    name: str
    power_kw: float
    rpm: float | None = None
    sfoc_g_kwh: float | None = None
    price: float | None = None
    length_m: float | None = None
    mass_t: float | None = None
    gearbox_price: float | None = None
    gear_ratio: float | None = None
    frequency_hz: float | None = None
    scores: Mapping[str, float] = field(default_factory=dict)

    @property
    def figures(self) -> dict[str, float | None]:
        """By criterion, the figures in which less is better."""
        return {
            "sfoc": self.sfoc_g_kwh,
            "price": self.price,
            "dimension": self.length_m,
            "weight": self.mass_t,
            "rpm": self.rpm,
            "gearbox": self.gearbox_price,
        }


@dataclass(frozen=True, kw_only=True)
class Candidate:
    """A machine's score on each criterion, and their weighted mean; None if it is excluded."""

    name: str
    power_kw: float
    scores_percent: Mapping[str, float]
    total_percent: float | None
    excluded: str | None = None


@dataclass(frozen=True, kw_only=True)
class Choice:
    """The candidates in the table's order. weights_percent: of the criteria that have figures."""

    chosen: str | None
    weights_percent: Mapping[str, float]
    candidates: tuple[Candidate, ...]
    warnings: tuple[str, ...] = ()


def score_percent(value: float, best: float) -> float:
    """1 − |value − best| / best, which stops at zero for a figure that is twice the best."""
    if best == 0:
        return 100.0 * (value == 0)
    return 100 * max(1 - abs(value - best) / best, 0.0)


def choose_engine(
    engines: Sequence[Machine], needed_kw: Mapping[str, float], weights: Weights
) -> Choice:
    """An engine short of the MCR needed with it is excluded, and sets no standard for the rest."""
    short = {
        engine.name: f"short of {needed_kw[engine.name]:.1f} kW"
        for engine in engines
        if engine.power_kw < needed_kw[engine.name]
    }
    able = [engine for engine in engines if engine.name not in short]
    scores = relative_scores({engine.name: engine.figures for engine in able})
    for engine in able:
        scores[engine.name]["power"] = score_percent(engine.power_kw, needed_kw[engine.name])
    return weighted_choice(engines, scores, weights, "engines", short)


def relative_scores(
    figures: Mapping[str, Mapping[str, float | None]],
) -> dict[str, dict[str, float]]:
    """Each machine's figures, scored against the least of each kind."""
    best: dict[str, float] = {}
    for own in figures.values():
        for criterion, value in own.items():
            if value is not None:
                best[criterion] = min(value, best.get(criterion, value))
    return {
        name: {c: score_percent(value, best[c]) for c, value in own.items() if value is not None}
        for name, own in figures.items()
    }


def weighted_choice(
    machines: Sequence[Machine],
    scores: Mapping[str, Mapping[str, float]],
    weights: Weights,
    table: str,
    excluded: Mapping[str, str],
) -> Choice:
    """The user's own scores replace those found. A criterion that none has is left out."""
    known = {m.name: {**scores[m.name], **m.scores} for m in machines if m.name not in excluded}
    wanted = {criterion: weight for criterion, weight in weights if weight > 0}
    used = {c: weight for c, weight in wanted.items() if any(c in own for own in known.values())}
    if known and not used:
        raise InputError(
            f"[power.{table}.weights]",
            f"the weights sum to zero, because the table has no figures for {', '.join(wanted)}",
            "Add those columns, or give weight to a criterion that the table has.",
        )
    shares = {criterion: weight / sum(used.values()) for criterion, weight in used.items()}
    totals = {name: sum(own.get(c, 0.0) * shares[c] for c in used) for name, own in known.items()}
    warnings = [
        f"{name} has no figure for {', '.join(lacking)}, and scores zero for it."
        for name, own in known.items()
        if (lacking := [criterion for criterion in used if criterion not in own])
    ]
    if known and (absent := [criterion for criterion in wanted if criterion not in used]):
        warnings.append(f"The {table} are not compared on {', '.join(absent)}: the table has none.")
    return Choice(
        chosen=max(totals, key=totals.__getitem__, default=None),
        weights_percent={criterion: 100 * share for criterion, share in shares.items()},
        candidates=tuple(
            Candidate(
                name=m.name,
                power_kw=m.power_kw,
                scores_percent={c: known[m.name].get(c, 0.0) for c in used if m.name in known},
                total_percent=totals.get(m.name),
                excluded=excluded.get(m.name),
            )
            for m in machines
        ),
        warnings=tuple(warnings),
    )
