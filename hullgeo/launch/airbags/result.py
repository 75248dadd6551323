"""What `hullgeo airbags` returns. Poses and places are in yard axes: see `Pose`."""

from dataclasses import dataclass
from typing import Any

from hullgeo.brief import Brief
from hullgeo.checks import Result, internal
from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.frames import Frames
from hullgeo.geometry.hull import Hull
from hullgeo.launch.airbags.haul.result import Haul
from hullgeo.launch.airbags.inputs import Airbags, KeepOut, Ramp
from hullgeo.launch.airbags.lift.result import Lift
from hullgeo.launch.airbags.model.ground import Ground
from hullgeo.launch.airbags.model.rule import Rule
from hullgeo.launch.airbags.yard.result import Action, Rigging
from hullgeo.strength.girder import Envelope
from hullgeo.supports.pose import Pose


@dataclass(frozen=True, kw_only=True)
class BagSize:
    """The kind of bag in use. Of several kinds, the most numerous; the counts are of all.

    count: places in the layout. needed: bags to fill them, fewer if some are reused.
    spares: to stand by, beyond those needed.
    """

    type: str
    diameter_m: float
    length_m: float
    rated_pressure_kpa: float
    burst_pressure_kpa: float
    source: str
    count: int
    needed: int
    spares: int = 0
    end_cone_m: float = 0.0


@dataclass(frozen=True, kw_only=True)
class Option:
    """A kind of bag that was tried. fails: the names of the checks that it fails."""

    type: str
    diameter_m: float
    length_m: float
    arrangement: str
    count: int
    peak_pressure_kpa: float | None
    rated_pressure_kpa: float
    fails: tuple[str, ...]


@dataclass(frozen=True, kw_only=True)
class BagAtRest:
    """One bag at the start.

    height_m: of the baseline above the ground. pressure_kpa: what its gauge shows once it is
    pumped up, under the ship or waiting. fill_pressure_kpa: with the same air, round and free.
    rule_load_t: q·x over its share of the length. waiting: the hull does not touch it yet.
    along_ramp_m: seaward of the mark on the ground under the aft perpendicular.
    patch_m: the outlines of its contact, each as rows of the ship's (x, y).
    gauge_kpa: what a gauge in the air reads; pressure_kpa is over the water outside the bag.
    inflate_at_m: it lies flat until this travel.
    """

    number: int
    x_m: float
    y_m: float
    height_m: float
    pressure_kpa: float
    load_t: float
    contact_length_m: float
    touching_length_m: float
    fill_pressure_kpa: float
    rule_load_t: float | None
    waiting: bool
    along_ramp_m: float
    inflation_order: int | None
    lift_pressure_kpa: float | None
    type: str = ""
    diameter_m: float = 0.0
    length_m: float = 0.0
    end_cone_m: float = 0.0
    rated_pressure_kpa: float = 0.0
    gauge_kpa: float = 0.0
    inflate_at_m: float | None = None
    patch_m: tuple[Floats, ...] = internal()


@dataclass(frozen=True)
class LowPoint:
    """A point of the ship, and its height above the ground or the bed."""

    clearance_m: float
    x_m: float
    z_m: float
    part: str
    y_m: float = 0.0


@dataclass(frozen=True)
class BagInRun:
    """A bag that carries load; x_m is on the ship."""

    number: int
    x_m: float
    pressure_kpa: float
    load_t: float


@dataclass(frozen=True)
class BagPlace:
    """A bag on the ramp, for pictures: the ground under it, and its least height."""

    number: int
    x_m: float
    z_m: float
    tilt_rad: float
    height_m: float
    pressure_kpa: float
    loaded: bool
    diameter_m: float = 0.0


@dataclass(frozen=True, kw_only=True)
class Step:
    """The ship at one travel. pitch_deg: of the baseline against the horizontal, bow up."""

    travel_m: float
    speed_m_s: float
    time_s: float
    buoyancy_t: float
    lcb_m: float | None
    pitch_deg: float
    clearance_m: float
    gm_m: float
    heel_deg: float = 0.0
    water_level_m: float = 0.0
    bags: tuple[BagInRun, ...]
    pose: Pose = internal()
    places: tuple[BagPlace, ...] = internal()
    low_point: LowPoint = internal()


@dataclass(frozen=True)
class Stage:
    """A position worth a picture, such as "Start", "Water entry" or "Peak pressure"."""

    name: str
    travel_m: float
    step: Step = internal()


@dataclass(frozen=True, kw_only=True)
class Sudden:
    """A loss of balance, "tipping" or "bow drop", with an undamped estimate of its overshoot.

    fall_m: of the falling end, to its new balance. The rest hold at the overshoot's far end.
    """

    kind: str
    travel_m: float
    fall_m: float
    overshoot_m: float
    clearance_m: float
    pressure_kpa: float | None


@dataclass(frozen=True, kw_only=True)
class BagExit:
    """Where and when a bag comes free. reused_as: the waiting bag that it then becomes."""

    number: int
    picked_up_travel_m: float | None
    free_travel_m: float | None
    free_time_s: float | None
    free_along_ramp_m: float | None
    how: str
    peak_pressure_kpa: float
    reused_as: int | None


@dataclass(frozen=True)
class BagSetting:
    """A bag's gauge before and after the crew pumps or bleeds it. was_flat: it is fed in here."""

    number: int
    from_kpa: float
    to_kpa: float
    was_flat: bool


@dataclass(frozen=True, kw_only=True)
class HoldPoint:
    """A stop on the winch: the water changes, and then the bags are set."""

    travel_m: float
    from_level_m: float
    to_level_m: float
    bags: tuple[BagSetting, ...]
    winch_force_kn: float
    before: Step = internal()
    after: Step = internal()


@dataclass(frozen=True, kw_only=True)
class Launch(Brief):
    """The whole run. ending: how it ended, in words.

    run_out_m: from float-off until she has slowed to 0.5 m/s. push_kn: toward the water, where
    she does not run by her own weight while on the winch.
    """

    floats_off: bool
    ending: str
    float_off_travel_m: float | None
    water_entry_travel_m: float | None
    stern_lift_travel_m: float | None
    release_travel_m: float
    stop_travel_m: float | None
    peak_pressure_kpa: float
    min_clearance_m: float
    winch_force_kn: float
    winch_line_pull_kn: float
    max_speed_m_s: float
    max_heel_deg: float = 0.0
    run_out_m: float | None = None
    push_kn: float = 0.0
    release_level_m: float = 0.0
    friction: tuple[float, float] = (0.0, 0.0)
    holds: tuple[HoldPoint, ...] = ()
    sudden: tuple[Sudden, ...]
    stages: tuple[Stage, ...]
    fates: tuple[BagExit, ...]
    steps: tuple[Step, ...]
    girder: Envelope = internal()


@dataclass(frozen=True, kw_only=True)
class WhatIf:
    """The same layout with one thing changed. margin: of the closest limit, below 0 if it fails.

    burst: the number of the bag that has burst in this case.
    """

    case: str
    floats_off: bool
    peak_pressure_kpa: float | None
    min_clearance_m: float | None
    max_speed_m_s: float | None
    margin: float
    fails: tuple[str, ...]
    burst: int | None = None


@dataclass(frozen=True, kw_only=True)
class Tide:
    """The water levels at which the layout passes, and when the tide table gives them.

    With a hold for the tide, they are the levels after that hold.
    highest_is_limit: false where the search ended with the launch still passing.
    """

    lowest_m: float
    highest_m: float
    lowest_is_limit: bool
    highest_is_limit: bool
    times: tuple[tuple[str, str], ...]


@dataclass(frozen=True, kw_only=True)
class Margins:
    """kind: [airbags] margin. lacks: each standard margin that the layout does not have."""

    kind: str
    lacks: tuple[str, ...]


@dataclass(frozen=True, kw_only=True)
class CradleFitted:
    """One cradle; a pair is listed as two. y_m: its middle."""

    from_m: float
    to_m: float
    y_m: float
    width_m: float
    bottom_m: float
    mass_t: float


@dataclass(frozen=True, kw_only=True)
class AirbagRemedy:
    """One change that makes the launch pass.

    change: the project file's keys, table by table; None removes a key.
    """

    kind: str
    text: str
    amount: float | None
    unit: str
    change: dict[str, Any]


@dataclass(frozen=True, kw_only=True)
class AirbagResult(Result):
    """From particulars alone there is no hull: `bags` is then empty, and nothing is drawn.

    options: the bag in use first, then the next best. usable_m: the bottom that bags may lie
    under, as ranges of x. pose: at rest. layout_toml: the [airbags] table that repeats this.
    keel_slope: the keel's slope down toward the water at rest. max_wind_m_s: the strongest beam
    wind in which the layout still passes.
    """

    mass_t: float
    lcg_m: float | None
    vcg_m: float | None
    tcg_m: float = 0.0
    heel_deg: float = 0.0
    keel_slope: float = 0.0
    bag: BagSize
    kinds: tuple[BagSize, ...] = ()
    cradles: tuple[CradleFitted, ...] = ()
    margins: Margins | None = None
    max_wind_m_s: float | None = None
    rule: Rule
    arrangement: str
    options: tuple[Option, ...]
    bags: tuple[BagAtRest, ...] = ()
    low_point: LowPoint | None = None
    lift: Lift | None = None
    launch: Launch | None = None
    haul: Haul | None = None
    rigging: Rigging | None = None
    procedure: tuple[Action, ...] = ()
    binding_limit: str | None = None
    remedies: tuple[AirbagRemedy, ...] = ()
    what_if: tuple[WhatIf, ...] = ()
    tide: Tide | None = None
    inputs: Airbags = internal()
    ramp: Ramp | None = internal(default=None)
    quick: bool = internal(default=False)
    has_windage: bool = internal(default=False)
    keel_m: float = internal(default=0.0)
    keel_is_raked: bool = internal(default=False)
    frames: Frames | None = internal(default=None)
    hull: Hull | None = internal(default=None)
    ground: Ground | None = internal(default=None)
    pose: Pose | None = internal(default=None)
    keep_out: tuple[KeepOut, ...] = internal(default=())
    usable_m: tuple[tuple[float, float], ...] = internal(default=())
    layout_toml: str | None = internal(default=None)
