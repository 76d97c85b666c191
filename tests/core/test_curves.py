import math

import ezdxf
import ezdxf.path
import numpy as np
import pytest
import shapely

from drivewright.export import dxf
from drivewright.geometry.curves import Profile, annulus, circle, rectangle, ring_sector
from drivewright.geometry.overlay import coordinates
from drivewright.parts.solids import prism, turned

SHAPES = {
    "washer": (annulus(50, 20), math.pi * (25**2 - 10**2)),
    "slot": (Profile(rectangle(60, 20, radius=10)), 40 * 20 + math.pi * 100),
    "sector": (Profile(ring_sector(30, 50, 20, 250)), 250 / 360 * math.pi * (50**2 - 30**2)),
    "plate": (
        Profile(rectangle(80, 40, radius=5), [circle(10, 20)]),
        3200 - 25 * (4 - math.pi) - 25 * math.pi,
    ),
}


@pytest.mark.parametrize("name", SHAPES)
def test_solid_and_cutting_file_both_have_the_area_of_the_closed_form(name, tmp_path):
    profile, area = SHAPES[name]
    solid = prism(profile, 2, 5)
    assert solid.isValid()
    assert solid.Volume() == pytest.approx(3 * area, rel=1e-9)
    dxf.save(dxf.cutting_document(profile), tmp_path / "a.dxf")
    document = ezdxf.readfile(tmp_path / "a.dxf")
    entities = list(document.modelspace())
    assert document.units == ezdxf.units.MM
    assert all(e.dxf.layer == "CUT" and (e.dxftype() == "CIRCLE" or e.closed) for e in entities)
    outline, *holes = ([(p.x, p.y) for p in ezdxf.path.make_path(e).flattening(1e-3)] for e in entities)
    assert shapely.Polygon(outline, holes).area == pytest.approx(area, rel=1e-3)


def test_a_polygon_stays_within_its_tolerance():
    ring = shapely.LinearRing(coordinates(circle(200).points(0.01)))
    assert 99.99 <= ring.distance(shapely.Point(0, 0)) < 100
    assert np.abs(circle(200).points(0.01)) == pytest.approx(100)


def test_a_turned_solid_has_the_volume_of_pappus():
    assert turned([(10, 0), (16, 0), (10, 8)]).Volume() == pytest.approx(24 * math.tau * 12)
