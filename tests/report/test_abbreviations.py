from hullgeo.checks import Result
from hullgeo.report import document as doc
from hullgeo.report.abbreviations import abbreviations_in
from hullgeo.report.contents import Contents


def test_a_report_explains_the_abbreviations_that_it_uses_and_no_others():
    blocks = [
        doc.Table("t", "Spacings", [doc.Column("ratio", "s/L"), doc.Column("kmt_m", "KMt")], []),
        doc.Formula("Lever", "GZ = KN − 1", "", ""),
    ]
    result = Result(warnings=("The LCG is assumed.",))
    contents = Contents("Pioneer", [doc.Chapter("stability", "Stability", result, blocks)])
    assert list(abbreviations_in(contents)) == ["GZ", "KMt", "KN", "LCG", "s/L"]
