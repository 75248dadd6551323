"""The short way of writing a PDF's text, held against matplotlib's own."""

import numpy as np
import pypdfium2
from scipy import ndimage

from hullgeo.drawing.builder.marks import Lettering, Page, Paper
from hullgeo.drawing.layers import Layer
from hullgeo.drawing.writers import pdf_lettering
from hullgeo.drawing.writers.raster import pages_pdf

TEXTS = ["Bag 12 (QG6) \\ <170> 5 %", "1.5 m³ of bag 12", "B-B 4000"]


def printed():
    red = Layer("TEXT", "#cc0000")
    marks = [
        Lettering(TEXTS[0], (10, 10), 3, red),
        Lettering(TEXTS[1], (10, 20), 3, red),
        Lettering(TEXTS[2], (90, 30), 4, red, "centre", angle_deg=90, bold=True),
    ]
    pdf = pages_pdf([Page("Title", Paper("small", 100, 60, 1.0), [], marks)], "Title")
    with pypdfium2.PdfDocument(pdf) as document:
        pixels = document[0].render(scale=3, rev_byteorder=True).to_numpy().astype(int)
        return document[0].get_textpage().get_text_range(), pixels[..., 0] - pixels[..., 1] > 100


def test_text_looks_the_same_and_can_be_searched(monkeypatch):
    words, quick = printed()
    monkeypatch.setattr(pdf_lettering, "_KNOWN_MATPLOTLIB", None)
    _, usual = printed()
    assert all(text in words for text in TEXTS)
    assert np.count_nonzero(quick) > 1000
    for one, other in ((quick, usual), (usual, quick)):
        assert ndimage.distance_transform_edt(~other)[one].max() < 4
