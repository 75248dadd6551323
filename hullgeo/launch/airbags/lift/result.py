"""The lift off the building blocks, as the result gives it."""

from dataclasses import dataclass

from hullgeo.brief import Brief


@dataclass(frozen=True, kw_only=True)
class LiftingBag:
    """A bag that serves for the lift only. pressure_kpa, load_t: with the ship clear."""

    number: int
    x_m: float
    y_m: float
    type: str
    diameter_m: float
    length_m: float
    rated_pressure_kpa: float
    pressure_kpa: float
    load_t: float
    inflation_order: int


@dataclass(frozen=True, kw_only=True)
class BlockRow:
    """A row of blocks. load_t: with the bags empty. max_load_t: at any step of the transfer."""

    number: int
    x_m: float
    load_t: float
    max_load_t: float
    removal_order: int


@dataclass(frozen=True, kw_only=True)
class TransferStep:
    """One row of bags has been pumped. block_loads_t: on each row of blocks, aft to forward."""

    number: int
    bags: tuple[int, ...]
    pressure_kpa: float
    on_bags_t: float
    block_loads_t: tuple[float, ...]


@dataclass(frozen=True, kw_only=True)
class Lift(Brief):
    """Off the building blocks; in a haul, the same steps in reverse set her down on them.

    height_m, pressure_kpa: of the baseline and the hardest bag when clear of the given blocks.
    highest_block_m: the highest blocks that these bags could lift the ship from.
    packing_layers: the packing is taken out in this many equal layers.
    packing_needed_m: where the lift fails, the packing with which it would pass.
    changeover_height_m: of the baseline above the lower of the two levels that bags lie on,
    while a row of bags at a time is emptied to take out packing or a lifting bag.
    max_bag_load_t: of any bag, lifted or with one row empty.
    blocks_assumed: no rows of blocks were given, so they stand between the rows of bags.
    """

    height_m: float | None
    pressure_kpa: float | None
    highest_block_m: float | None
    heel_deg: float | None = None
    packing_m: float = 0.0
    packing_layers: int = 0
    packing_needed_m: float | None = None
    changeover_height_m: float | None = None
    changeover_pressure_kpa: float | None = None
    max_bag_load_t: float | None = None
    lifting_bags: tuple[LiftingBag, ...] = ()
    blocks: tuple[BlockRow, ...] = ()
    blocks_assumed: bool = False
    transfer: tuple[TransferStep, ...] = ()
