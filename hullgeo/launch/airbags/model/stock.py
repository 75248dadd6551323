"""Which of the yard's bags goes to which place."""

from collections import Counter
from collections.abc import Mapping, Sequence

from hullgeo.geometry.arrays import Floats
from hullgeo.launch.airbags.model.catalogue import BagType
from hullgeo.launch.airbags.model.layout import Layout


def kinds_of(
    layout: Layout, lots: Sequence[BagType], peaks_kpa: Floats, reused: Mapping[int, int]
) -> tuple[BagType, ...]:
    """The kind of each bag. Of pooled lots, the strongest go where the pressure is highest."""
    if len(lots) == 1:
        return tuple(layout.kinds.get(bag, lots[0]) for bag in range(len(layout)))
    kinds, taken = dict(layout.kinds), Counter(layout.kinds.values())
    chains = []
    for bag in sorted(set(range(len(layout))) - {*reused.values(), *kinds}):
        chains.append(chain := [bag])
        while chain[-1] in reused:
            chain.append(reused[chain[-1]])
    for chain in sorted(chains, key=lambda chain: -round(peaks_kpa[chain].max(), 3)):
        size = (layout.diameters_m[chain[0]], layout.lengths_m[chain[0]])
        fitting = [lot for lot in lots if (lot.diameter_m, lot.length_m) == size]
        fitting.sort(key=lambda lot: -lot.rated_pressure_kpa)
        lot = next((lot for lot in fitting if taken[lot] < (lot.stock or 0)), fitting[0])
        taken[lot] += 1
        kinds |= dict.fromkeys(chain, lot)
    return tuple(kinds[bag] for bag in range(len(layout)))


def needed_of(kinds: Sequence[BagType], reused: Mapping[int, int]) -> Counter[BagType]:
    """How many of each kind the yard must have."""
    refilled = set(reused.values())
    return Counter(kind for bag, kind in enumerate(kinds) if bag not in refilled)
