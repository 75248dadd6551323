import numpy as np
import pytest

from hullgeo.geometry.stations import cut_stations
from hullgeo.hydrostatics.bonjean import bonjean_curves
from tests.hulls import box, cylinder, joined, wigley

STEPPED = joined(box(10, 4, 2), box(10, 6, 3).moved(x_m=10), cylinder(20, 1, 12).moved(y_m=6))


@pytest.mark.parametrize("hull", [STEPPED, wigley(20, 4, 2, 3, 11, 5)])
def test_one_pass_gives_what_each_station_gives_alone(hull):
    x_m, levels_m = (
        np.array([-1, 0, 1.3, 4, 10, 15.5, 20, 21.0]),
        np.array([-1, 0, 0.7, 2, 2.5, 9.0]),
    )
    cuts, alone = cut_stations(hull, x_m), bonjean_curves(hull, x_m, levels_m)
    assert cuts.area_table_m2(levels_m) == pytest.approx(alone.area_m2, abs=1e-9)
    assert cuts.areas_m2(np.full(8, 0.7)) == pytest.approx(alone.area_m2[:, 2], abs=1e-9)
    assert cuts.girths_m(0.7)[2:6] == pytest.approx(alone.girth_m[2:6, 2])


def test_a_heeled_box_has_the_area_of_its_triangle():
    assert cut_stations(box(10, 4, 3), np.array([5.0])).areas_m2(np.zeros(1), 0.5) == pytest.approx(
        [1]
    )
