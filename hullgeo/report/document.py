"""What a command shows, in a form that the terminal, CSV, xlsx and HTML all render."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

from hullgeo.checks import Result
from hullgeo.drawing.phrases import Cell as Cell

if TYPE_CHECKING:
    from matplotlib.figure import Figure
    from numpy.typing import ArrayLike

    from hullgeo.drawing.builder.sheet import DrawingSet


@dataclass(frozen=True)
class Heading:
    """Starts a part of a chapter."""

    text: str


@dataclass(frozen=True)
class Text:
    """A paragraph. Here and below, `summary` also puts the block on the terminal."""

    text: str
    summary: bool = False


@dataclass(frozen=True)
class Fact:
    label: str
    value: Cell
    unit: str = ""
    digits: int = 2


@dataclass(frozen=True)
class Facts:
    """Labelled values."""

    title: str
    facts: Sequence[Fact]
    summary: bool = False


@dataclass(frozen=True)
class Column:
    """key heads the column in CSV and ends in its unit; label and unit head it for people."""

    key: str
    label: str
    unit: str = ""
    digits: int = 2


@dataclass(frozen=True)
class Table:
    """Written to NAME.csv and to a sheet of the workbook."""

    name: str
    title: str
    columns: Sequence[Column]
    rows: Sequence[Sequence[Cell]]
    summary: bool = False

    @classmethod
    def of(
        cls,
        name: str,
        title: str,
        columns: Sequence[Column],
        records: Sequence[object],
        summary: bool = False,
    ) -> "Table":
        """A table of objects whose attributes are named as the columns' keys."""
        rows = [[getattr(record, column.key) for column in columns] for record in records]
        return cls(name, title, columns, rows, summary)


@dataclass(frozen=True)
class Formula:
    """One step that a surveyor can follow: in symbols, then with its numbers and result.

    legend: the meaning of the symbols that the chapter has not defined yet.
    """

    title: str
    symbols: str
    numbers: str
    source: str
    legend: str = ""


@dataclass(frozen=True)
class Plot:
    """Written to NAME.png. `draw` fills an empty figure, which has the house style and size."""

    name: str
    title: str
    draw: Callable[["Figure"], None]
    size_in: tuple[float, float] = (9.0, 5.0)


@dataclass(frozen=True)
class Drawing:
    """Written to NAME.dxf, NAME.pdf and NAME.png."""

    name: str
    title: str
    build: Callable[[], "DrawingSet"]


@dataclass(frozen=True)
class Attachment:
    """A text file, such as layout.toml."""

    filename: str
    text: str


@dataclass(frozen=True)
class Document:
    """A file that takes time to make, such as method-statement.docx."""

    filename: str
    build: Callable[[], bytes]


@dataclass(frozen=True)
class FrameBag:
    """A bag in one frame: the point of ground under it, and the height it is squashed to."""

    number: int
    x_m: float
    z_m: float
    diameter_m: float
    height_m: float
    pressure_kpa: float
    slope_rad: float = 0.0


@dataclass(frozen=True)
class Frame:
    """The ship's origin in ground axes (x to the right, z up) and its pitch, bow up positive.

    values: one for each of the playback's readouts. water_level_m: where the tide changes it.
    """

    x_m: float
    z_m: float
    pitch_rad: float
    values: Sequence[Cell]
    phase: str = ""
    bags: Sequence[FrameBag] = ()
    water_level_m: float | None = None


@dataclass(frozen=True)
class Playback:
    """A launch in side view, which a slider plays in the report.

    outline, fittings: rings of (x, z) in ship axes, of the hull and of what moves with it.
    ground, bed: lines of (x, z) in ground axes. rated_kpa: bags above it turn red.
    start: the frame that is shown first, and in print.
    """

    title: str
    outline: Sequence["ArrayLike"]
    ground: "ArrayLike"
    water_level_m: float | None
    frames: Sequence[Frame]
    readouts: Sequence[Column]
    fittings: Sequence["ArrayLike"] = ()
    bed: "ArrayLike" = ()
    gravity_m: tuple[float, float] | None = None
    rated_kpa: float | None = None
    bow_right: bool = True
    start: int = 0


Block = Heading | Text | Facts | Table | Formula | Plot | Drawing | Attachment | Document | Playback


@dataclass(frozen=True)
class Chapter:
    """One command's part of a report. Its checks, warnings and assumptions are the result's."""

    key: str
    title: str
    result: Result
    blocks: Sequence[Block]
