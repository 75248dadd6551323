"""One hull under review: reads it with the page's settings, and saves them."""

import hashlib
import json
import threading
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from pydantic import Field

from hullgeo.drawing.phrases import check_sentence
from hullgeo.errors import InputError
from hullgeo.formats.fingerprint import changed_since_review, fingerprint_of
from hullgeo.formats.reuse import Store, reusing
from hullgeo.formats.sheet.reading import DoubtfulSheet, SheetReading
from hullgeo.formats.tables.text import decode, read_bytes
from hullgeo.formats.traced import trace_text
from hullgeo.geometry.hull import Hull
from hullgeo.inputs import Inputs
from hullgeo.project.hull import read_anew
from hullgeo.project.model import FORMAT, Project
from hullgeo.project.reader import load_project, overridden, project_in_text
from hullgeo.project.starter import example_tables
from hullgeo.report.folder import write_files
from hullgeo.review.files import Load, files_of, name_from
from hullgeo.review.hull_view import datum_views, hull_view
from hullgeo.review.project_file import edited
from hullgeo.review.scan import open_scan
from hullgeo.review.settings import Settings, changes, settings_of, with_settings
from hullgeo.review.sheet_view import backdrop, sheet_view
from hullgeo.review.tracing import Clicks, Tracing, clicks_of, traced

_NEW_PROJECT = (
    f"# Made by `hullgeo review`. Your own comments and keys are kept.\nformat = {FORMAT}\n"
)
# Of the steps that the reader keeps between corrections, the oldest go beyond this count.
_MOST_KEPT = 1000


class State(Inputs):
    """What the page sends. has: the keys of the large parts of an answer that it holds already."""

    settings: Settings
    clicks: Clicks = Field(default_factory=Clicks)
    has: tuple[str, ...] = ()


@dataclass
class _Outcome:
    """One reading. key: of all that it depends on."""

    key: str = ""
    hull: Hull | None = None
    fault: InputError | None = None
    view: dict[str, Any] = field(default_factory=dict)

    @property
    def reading(self) -> SheetReading | None:
        found = self.hull.record.reading if self.hull else getattr(self.fault, "reading", None)
        return found if isinstance(found, SheetReading) else None


class Review:
    """load: reads a project or a hull file, with the command's flags laid over it."""

    def __init__(self, source: Path, folder: Path, load: Load = load_project) -> None:
        self.files = files = files_of(source, folder, load)
        self.scan = open_scan(files.image, files.page) if files.image else None
        self._busy, self._saving, self._is_closed = threading.Lock(), threading.Lock(), False
        self._source, self._load = source, load
        self._store: Store = {}
        self._stamp: tuple[int, int] | None = None
        self._last = _Outcome()
        self.start()
        with reusing(self._store):
            self._fingerprint = fingerprint_of(files.image or files.hull)

    def start(self) -> dict[str, Any]:
        """What a page begins with: the project as it is on the disk."""
        with self._busy:
            files, exists = self.files, self.files.project.exists()
            self._project = self._load(files.project if exists else self._source)
            self._saved = settings_of(load_project(files.project)) if exists else {}
            trace = files.earlier_trace()
            self._traced_on = trace.image_fingerprint if trace else None
            settings = settings_of(self._project)
            return {
                "name": (files.image or files.hull).name,
                "project": str(files.project),
                "size": self.scan and self.scan.image.size,
                "settings": {
                    k: v for k, v in settings.items() if k != "hull.page" or not self.scan
                },
                "clicks": clicks_of(trace, files.hull).model_dump(mode="json"),
                "is_saved": exists and settings == self._saved,
            }

    def check_opens(self) -> None:
        """Reads the hull once, and raises what no correction can cure: a file that is unsound."""
        self.read(State(settings=settings_of(self._project)))
        is_open = any(isinstance(key, tuple) and key[0] != "fingerprint" for key in self._store)
        if self._last.fault and not (self.scan or is_open):
            raise self._last.fault

    def read(self, state: State) -> dict[str, Any]:
        """Raises `InputError` for a setting that is not valid; a refusal is part of the answer."""
        with self._busy, reusing(self._store):
            self._notice_change()
            project = self._project_of(state)
            tracing = self._tracing(state, project)
            outcome = self._outcome(project, tracing)
            answer = {
                "settings": settings_of(project),
                "changed": self._has_changed(),
                "refusal": _refusal((tracing and tracing.fault) or outcome.fault),
                "warnings": tracing.trace.warnings if tracing else [],
                "tracing": tracing and tracing.drawn,
                "key": outcome.key,
                **outcome.view,
            }
            if outcome.key in state.has:
                answer.pop("hull", None)
            if reading := outcome.reading:
                hints = [state.settings.get(name) for name in ("hull.layers", "hull.sheet.join")]
                key = _key(self._stamp, reading.turn_deg, reading.page, len(reading.strokes), hints)
                answer["backdrop_key"] = key
                if key not in state.has:
                    answer["backdrop"] = backdrop(reading)
            return answer

    def save(self, state: State) -> dict[str, Any]:
        """Writes what the page has changed into the project file as it is now."""
        with self._busy, self._saving, reusing(self._store):
            if self._is_closed:
                raise InputError("hullgeo review", "it has ended", "Start it again.")
            if self._notice_change():
                raise InputError(
                    str(self.files.hull),
                    "the file has changed while the page was open, so nothing was saved",
                    "Check the hull as it is shown now, and save again.",
                )
            files, project = self.files, self._project_of(state)
            tracing = self._tracing(state, project)
            path = files.project.resolve()
            content = self._project_content(settings_of(project))
            saved = project_in_text(decode(content), files.project)
            written = {files.hull.resolve(): trace_text(tracing.trace).encode()} if tracing else {}
            _write(written | {path: content}, files.image or files.hull)
            self._project, self._saved, self._load = saved, settings_of(saved), load_project
            self._traced_on = None
            names = [str(files.project), *([str(files.hull)] if tracing else [])]
            return {"settings": self._saved, "files": names}

    def close(self) -> None:
        """Waits for a save that has begun, and lets no other begin."""
        with self._saving:
            self._is_closed = True

    def _project_content(self, settings: Settings) -> bytes:
        files, exists = self.files, self.files.project.exists()
        before = read_bytes(files.project) if exists else _NEW_PROJECT.encode()
        new = changes(self._saved if exists else {}, settings)
        named = project_in_text(decode(before), files.project).hull
        if not named or named.file.resolve() != files.hull.resolve():
            ship = {place: value for place, value in new.items() if place[0] == "ship"}
            new = ship | {("hull", "file"): name_from(files.project.parent, files.hull)} | new
        # A traced hull holds the fingerprint of its picture itself.
        new["hull", "fingerprint"] = None if self.scan else fingerprint_of(files.hull)
        content = edited(before, new, str(files.project))
        if not exists:
            # A hull that lies upside down cannot size the examples, and is saved without them.
            with suppress(InputError):
                content += example_tables(self._project, self._last.hull).encode()
        return content

    def _project_of(self, state: State) -> Project:
        own = {"file": self.files.hull, "fingerprint": None} | ({"page": None} if self.scan else {})
        return overridden(with_settings(self._project, state.settings), {"hull": own})

    def _tracing(self, state: State, project: Project) -> Tracing | None:
        if not (self.scan and self.files.image):
            return None
        name = name_from(self.files.hull.parent, self.files.image)
        return traced(
            self.scan,
            state.clicks,
            project.ship.depth_m,
            image=name,
            page=self.files.page,
            fingerprint=self._fingerprint,
        )

    def _outcome(self, project: Project, tracing: Tracing | None) -> _Outcome:
        shape = tracing and tracing.trace.model_dump(exclude={"clicks"})
        key = _key(self._stamp, settings_of(project), shape)
        if key == self._last.key:
            return self._last
        outcome = _Outcome(key)
        if tracing:
            self._store["trace", self.files.hull] = tracing.trace
        if not tracing or tracing.trace.sections:
            try:
                outcome.hull = read_anew(project)
            except InputError as fault:
                outcome.fault = fault
        if hull := outcome.hull:
            doubts = [datum.doubt for _, datum in hull.record.datums.items() if datum.doubt]
            outcome.view = {
                "hull": hull_view(hull, project),
                "datums": datum_views(hull),
                # The doubts are shown with their datums.
                "warnings": [w for w in hull.record.warnings if not any(d in w for d in doubts)],
                "failed": [check_sentence(check) for check in hull.record.checks if check.failed],
                "notes": [*hull.record.assumptions, *hull.record.repairs],
            }
        outcome.view["has_hull"] = outcome.hull is not None
        if reading := outcome.reading:
            outcome.view["sheet"] = sheet_view(reading)
        for old in [key for key in self._store if _is_step(key)][:-_MOST_KEPT]:
            del self._store[old]
        self._last = outcome
        return outcome

    def _has_changed(self) -> bool:
        """True if the file is not the one that the saved hints or clicks were made for."""
        if self.scan:
            return self._traced_on not in (None, self._fingerprint)
        return self.files.hull.exists() and bool(changed_since_review(self._project.table("hull")))

    def _notice_change(self) -> bool:
        """Forgets all that was read, if the file was saved again in another program."""
        if self.scan or not self.files.hull.exists():
            return False
        status, before = self.files.hull.stat(), self._stamp
        self._stamp = status.st_mtime_ns, status.st_size
        if before != self._stamp:
            self._store.clear()
            fingerprint_of(self.files.hull)
        return before not in (None, self._stamp)


def _is_step(key: Any) -> bool:
    return key[0] not in ("fingerprint", "drawing", "pages", "shape", "trace")


def _key(*parts: Any) -> str:
    return hashlib.sha256(json.dumps(parts, sort_keys=True).encode()).hexdigest()[:16]


def _refusal(fault: InputError | None) -> dict[str, Any] | None:
    if fault is None:
        return None
    is_sheet = isinstance(fault, DoubtfulSheet)
    return {"place": "" if is_sheet else fault.place, "cause": fault.cause, "remedy": fault.remedy}


def _write(files: dict[Path, bytes], source: Path) -> None:
    """All or none. Each file keeps its permissions."""
    modes = {path: path.stat().st_mode for path in files if path.is_file()}
    write_files(files, inputs=[source])
    for path, mode in modes.items():
        with suppress(OSError):
            path.chmod(mode)
