"""Draws a form as a lines plan, in one of the ways that offices draw them."""

import itertools

import ezdxf
import numpy as np


class _Sheet:
    """Collects curves and texts in metres, and writes them in the style's entities."""

    def __init__(self, style, random, size):
        self.style, self.random, self.size = style, random, size
        self.items, self.texts = [], []

    def line(self, start, end, layer="GRID"):
        self.items.append(("line", np.array([start, end], float), layer))

    def curve(self, points, layer):
        points = points[np.append(True, np.hypot(*np.diff(points, axis=0).T) > 1e-6)]
        if len(points) < 2:
            return
        points = points + self.random.normal(0, self.style.shaky_m, 2) * (layer != "SECTIONS")
        how = self.style.curves
        if how in ("lines", "shuffled"):
            for pair in itertools.pairwise(points):
                self.line(*pair, layer)
        elif how == "broken" and len(points) > 20:
            cut = int(self.random.integers(8, len(points) - 8))
            tail = points[cut:].copy()
            tail[0] += (tail[1] - tail[0]) * self.random.choice([0.0, 0.5])
            self.items += [("polyline", points[: cut + 1], layer), ("polyline", tail[::-1], layer)]
        elif how == "spline":
            heading = np.unwrap(np.arctan2(*np.diff(points, axis=0).T))
            step = np.hypot(*np.diff(points, axis=0).T)
            corner = (np.abs(np.diff(heading)) > 0.35) | (np.abs(np.diff(np.log(step))) > 1.5)
            cuts = [0, *(np.flatnonzero(corner) + 1), len(points) - 1]
            for start, stop in itertools.pairwise(cuts):
                kind = "spline" if stop - start > 3 else "polyline"
                self.items.append((kind, points[start : stop + 1], layer))
        else:
            self.items.append(("polyline", points, layer))

    def text(self, words, at):
        self.texts.append((words, np.array(at, float)))

    def document(self):
        style, random = self.style, self.random
        document = ezdxf.new(units=int(random.choice([0, 1, 4, 6])))
        space, origin = document.modelspace(), random.uniform(-3, 3, 2) * self.size * 100
        unit = style.metres
        if style.blocks:
            inner, outer = document.blocks.new("LINES"), document.blocks.new("SHEET")
            outer.add_blockref("LINES", (0, 0), {"xscale": 0.5, "yscale": 0.5})
            space.add_blockref("SHEET", origin / unit, {"xscale": 4, "yscale": 4})
            space, origin, unit = inner, np.zeros(2), 2 * unit
        order = np.arange(len(self.items))
        for index in random.permutation(order) if style.curves == "shuffled" else order:
            kind, points, layer = self.items[index]
            points, where = (
                ((points + origin) / unit).tolist(),
                {"layer": layer if style.layers else "0"},
            )
            if kind == "line":
                space.add_line(
                    *points[:: random.choice([1, -1]) if style.curves == "shuffled" else 1], where
                )
            elif kind == "spline":
                space.add_open_spline(points, dxfattribs=where)
            else:
                space.add_lwpolyline(points, dxfattribs=where)
        for words, at in self.texts:
            text = space.add_text(words, height=self.size / unit)
            text.set_placement(
                tuple((at + origin) / unit), align=ezdxf.enums.TextEntityAlignment.MIDDLE_CENTER
            )
        return document


def draw(form, style, random, path):
    sheet = _Sheet(style, random, form.beam / 60)
    count = style.stations
    numbers = {*range(count + 1), *((0.5, 1.5, count - 1.5, count - 0.5) if style.halves else ())}
    if style.overhang_stations:
        numbers |= {count * 1.0125, -0.0125 * count}
    if style.break_frames:
        at = np.array(form.breaks)[:, None] / form.lpp + [-0.012, -0.004, 0.004]
        numbers |= set((count * at).round(2).ravel().tolist())
    stations = {number: number * form.lpp / count for number in sorted(numbers)}
    if style.pitch_m:
        aft, fore = form.ends if style.overhang_stations else (0, 1.0001 * form.lpp)
        steps = np.arange(np.ceil(aft / style.pitch_m), fore / style.pitch_m)
        stations = {x * count / form.lpp: x for x in (steps * style.pitch_m + 0.0).tolist()}
    heights = form.draft * np.arange(1, 12) / random.integers(3, 7)
    heights = heights[heights < 0.97 * form.depth]
    offsets = form.beam / 2 * np.arange(1, 4) / 4
    top = (1.5 if form.breaks else 1.2) * form.depth
    if style.profile:
        _profile(sheet, form, stations, heights, offsets, top)
    if style.plan:
        _plan(sheet, form, stations, heights, offsets)
    _body(sheet, form, stations, heights, offsets, top)
    if style.clutter:
        _clutter(sheet, form, top)
    _fans(sheet, form, top)
    if style.printed:
        from validation.drawn.printing import print_pdf

        curves = [(points, layer if style.layers else "0") for _, points, layer in sheet.items]
        print_pdf(curves, sheet.texts, sheet.size, path, stroked=style.printed == "strokes")
    else:
        sheet.document().saveas(path)


def _metres(value):
    return f"{value:.3f}".replace(".", ",")


def _name(style, number, x):
    if style.labels == "metres":
        return _metres(x)
    if style.labels == "perpendiculars" and number % 0.5:
        return f"{number:g}"
    if style.labels == "perpendiculars":
        whole = f"{int(number) or ''}½" if number % 1 else f"{number:g}"
        return {0: "AP", style.stations: "FP"}.get(number, whole)
    return f"{'ST ' * (style.labels == 'prefix')}{number:g}"


def _long(style, form, points, y=0.0):
    points = np.array(points, float).reshape(-1, 2) + np.array([0, y])
    return points * [-1, 1] + [form.lpp, 0] if style.bow_left else points


def _profile(sheet, form, stations, heights, offsets, top):
    style, (aft, fore) = sheet.style, form.ends
    gap = 0.62 * form.beam if style.layout == "gap" else 0.0
    spans = (
        [(aft - 1, form.lpp / 2 - gap), (form.lpp / 2 + gap, fore + 1)]
        if gap
        else [(aft - 1, fore + 1)]
    )
    x = np.linspace(aft, form.outline()[2][-1, 0], 60)
    curves = [*form.outline(), np.column_stack([x, form.main_deck(x)])]
    for x_break, x_part in _part_decks(form):
        foot = [x_break, form.main_deck(x_break)]
        curves.append(np.vstack([foot, np.column_stack([x_part, form.deck(x_part)])]))
    if style.baseline_mark:
        sheet.text(style.baseline_mark, _long(style, form, (aft - 1 - 5 * sheet.size, 0))[0])
    curves += [line[:: 1 + len(line) // 120] for y in offsets for line in form.buttock(y)]
    for start, end in spans:
        for z in (0, *heights):
            sheet.line(*_long(style, form, [(start, z), (end, z)]))
        for number, at in stations.items():
            if start <= at <= end:
                sheet.line(*_long(style, form, [(at, 0), (at, top)]))
                if style.labels != "none":
                    sheet.text(
                        _name(style, number, at), _long(style, form, (at, -2 * sheet.size))[0]
                    )
        for points in curves:
            inside = np.flatnonzero((points[:, 0] >= start) & (points[:, 0] <= end))
            for run in np.split(inside, np.flatnonzero(np.diff(inside) > 1) + 1):
                if len(run) > 1:
                    sheet.curve(_long(style, form, points[run]), "PROFILE")


def _part_decks(form):
    """For a poop and a forecastle: the x of the break, and x along the deck from there."""
    for x_break, end in ((form.poop, form.ends[0]), (form.forecastle, form.outline()[2][-1, 0])):
        if x_break is not None:
            yield x_break, np.linspace(x_break, end, 20)


def _plan(sheet, form, stations, heights, offsets):
    style, (aft, fore), y = sheet.style, form.ends, -0.95 * form.beam
    sides = (1, -1) if style.whole_plan else (1,)
    y -= 0.3 * form.beam * bool(form.dome)
    low = -max(form.beam, form.separation) / 2 * style.whole_plan
    grid = [side * offset for side in sides for offset in (*offsets, form.beam / 2)]
    # A catamaran's grid belongs to the ship's centreline, and may lack the demihull's own.
    grid = [low, *[0] * style.body_grid] if form.separation else [0, *grid]
    for offset in grid:
        sheet.line(*_long(style, form, [(aft - 1, offset), (fore + 1, offset)], y))
    for number, at in stations.items():
        sheet.line(*_long(style, form, [(at, low), (at, form.beam / 2)], y))
        if style.labels != "none":
            sheet.text(
                _name(style, number, at), _long(style, form, (at, low - 2 * sheet.size), y)[0]
            )
    x = np.linspace(aft, form.outline()[2][-1, 0], 70)
    decks = [np.column_stack([x, form.half_breadth(x, form.main_deck(x))])]
    decks += [
        np.column_stack([x, form.half_breadth(x, form.deck(x))]) for _, x in _part_decks(form)
    ]
    for points in (*decks, *(part for z in heights for part in form.waterline(z, 70))):
        for side in sides:
            sheet.curve(_long(style, form, points * [1, side], y), "WATERLINES")


def _body(sheet, form, stations, heights, offsets, top):
    style, half = sheet.style, form.beam / 2
    ratio, middle = style.body_ratio, form.lpp / 2
    origins = {
        "beside": [(form.ends[1] + 0.1 * form.lpp + form.beam, 0)] * 2,
        "above": [(0.3 * form.lpp, 1.6 * top)] * 2,
        "twin": [(form.ends[1] + 2 * form.beam + hull * form.separation, 0) for hull in (0, 1)],
        "gap": [(middle, 0)] * 2,
        "over": [(middle, 0)] * 2,
    }.get(style.layout, [(middle - form.beam, 1.6 * top), (middle + form.beam, 1.6 * top)])
    sides = [(-1, 1)] * 2 if style.layout in ("two views", "twin") else [(-1,), (1,)]

    def placed(points, body, side):
        return np.array(points, float).reshape(-1, 2) * [side * ratio, ratio] + origins[body]

    for body, side in [(each, hand) for each in (0, 1) for hand in sides[each]]:
        for z in (0, *heights) if style.body_grid else (0,):
            sheet.line(*placed([(0, z), (half, z)], body, side))
            if style.labels != "none" and z:
                words = _metres(z) if style.pitch_m else f"{z:.1f}"
                sheet.text(words, placed((1.12 * half, z), body, side)[0])
        if style.baseline_mark and side == 2 * body - 1:
            sheet.text(style.baseline_mark, placed((1.2 * half, sheet.size), body, side)[0])
        for y in (0, *offsets, half) if style.body_grid else (0,):
            sheet.line(*placed([(y, 0), (y, top)], body, side))
    if form.separation:
        between = np.mean(origins, axis=0)
        sheet.line(between, between + np.array([0, top]))
        sheet.line(*origins)
    for x_break, _ in _part_decks(form) if not any(form.sheers) else ():
        body = int(x_break > middle)
        z = form.depth + form.part_deck
        sheet.line(*placed([(0, z), (half, z)], body, sides[body][0]), "DECK")
    edges = {0: [], 1: []}
    for index, (body, name, x) in enumerate(_sections(form, style, stations)):
        parts = form.section(x, 36)
        for part, side in ((part, side) for part in parts for side in sides[body]):
            sheet.curve(
                placed(_short(part, half) if style.to_flats else part, body, side), "SECTIONS"
            )
        if parts:
            edges[body].append(parts[-1][-1])
        if parts and style.labels not in ("none", "metres"):
            shown = _short(parts[-1], half)
            spot = shown[int(len(shown) * (0.45 + 0.1 * (index % 4)))]
            sheet.text(
                name, placed(spot + np.array([-0.3, 0.3]) * sheet.size, body, sides[body][0])[0]
            )
    for body in (0, 1) if style.clutter else ():
        sheet.curve(placed(edges[body], body, sides[body][0]), "DECK")
        sheet.line(*placed([(0, form.draft), (half, 0)], body, sides[body][0]), "DIAGONALS")


def _sections(form, style, stations):
    """(0 aft or 1 fore, label, x) of each curve of the body plan."""
    parallel = [n for n, x in stations.items() if form.run - 1e-6 <= x <= form.entrance + 1e-6]
    is_flush = not (any(form.sheers) or form.breaks or form.drag)
    one = style.one_middle and len(parallel) > 1 and is_flush
    aft, fore = (share or -np.inf for share in style.missing)
    if style.transom and form.overhang and style.plan and not style.missing[0]:
        yield 0, "TRANSOM", -form.overhang
    for number, x in stations.items():
        if not aft < x / form.lpp < 1 - fore:
            continue
        if one and number in parallel:
            if number in (parallel[0], parallel[-1]):
                yield int(number == parallel[-1]), f"{parallel[0]:g}-{parallel[-1]:g}", x
        else:
            yield int(number > style.stations / 2), _name(style, number, x), x


def _short(part, half):
    """The curve without its flat of bottom and flat of side."""
    start = int(abs(part[1, 1] - part[0, 1]) < 1e-9 and part[0, 1] < 1e-3)
    on_side = np.flatnonzero(part[:, 0] > half - 1e-9)
    return part[start : on_side[0] + 1 if len(on_side) and not on_side[0] < 3 else None]


def _fans(sheet, form, top):
    """The heeled waterlines of a stability calculation, each fan over a midship section."""
    turns = np.radians(np.arange(0, 91, 5))
    section = form.section(form.lpp / 2, 36)[-1]
    for index in range(sheet.style.fans):
        origin = np.array(
            [index % 7 * 2.0 * form.beam, (3.2 + index // 7) * max(top, form.beam) * 1.6]
        )
        pivot = origin + np.array([0, form.draft * (0.3 + 0.04 * index)])
        for ray in 0.75 * form.beam * np.column_stack([np.cos(turns), np.sin(turns)]):
            sheet.line(pivot - ray, pivot + ray, "HEELED")
        for side in (-1, 1):
            sheet.curve(section * [side, 1] + origin, "SECTIONS")


def _clutter(sheet, form, top):
    random, size = sheet.random, sheet.size
    left, right = -0.15 * form.lpp, 1.25 * form.lpp + 2 * form.beam
    low, high = -2 * form.beam, 4.5 * top
    for inset in (0, 2 * size):
        corners = [(left, low), (right, low), (right, high), (left, high), (left, low)]
        sheet.items.append(
            (
                "polyline",
                np.array(corners) + inset * np.sign([form.lpp / 2, 0] - np.array(corners)),
                "FRAME",
            )
        )
    for row in range(9):
        y = low + (2 + 3 * row) * size
        sheet.line((right - 90 * size, y), (right - 2 * size, y), "TABLE")
        for column in range(8):
            sheet.text(
                f"{random.uniform(0, 20):.1f}", (right - (85 - 11 * column) * size, y + 1.5 * size)
            )
    for column in range(9):
        x = right - (2 + 11 * column) * size
        sheet.line((x, low + 2 * size), (x, low + 26 * size), "TABLE")
    turn = np.linspace(0, 2 * np.pi, 30)
    sheet.curve(
        np.column_stack([np.cos(turn), np.sin(turn)]) * 4 * size
        + [left + 9 * size, high - 9 * size],
        "LOGO",
    )
    sheet.line((0, -0.25 * form.beam), (form.lpp, -0.25 * form.beam), "DIMENSIONS")
    sheet.text("LINES PLAN", (form.lpp / 2, high - 6 * size))
    for _ in range(6):
        start = random.uniform([left, low], [right, high])
        sheet.line(start, start + random.normal(0, 0.2 * form.beam, 2), "LEADERS")
