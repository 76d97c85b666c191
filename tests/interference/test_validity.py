"""Large flat faces are judged as polygons; the kernel's own check says what the verdict must be."""

import cadquery as cq
import pytest
from OCP.BRep import BRep_Builder
from OCP.TopoDS import TopoDS_Shell, TopoDS_Solid

import drivewright as dw
from drivewright.assemblies.interference.validity import is_valid, is_valid_by_polygons
from drivewright.geometry.curves import Profile, around, circle, polygon
from drivewright.parts.solids import prism

FEW = 20
CORNERS = list(around(30, 100))


def plate(*holes, corners=CORNERS):
    return prism(Profile(polygon(corners), holes), 0, 5)


def of_faces(faces):
    builder, shell, solid = BRep_Builder(), TopoDS_Shell(), TopoDS_Solid()
    builder.MakeShell(shell)
    for face in faces:
        builder.Add(shell, face)
    builder.MakeSolid(solid)
    builder.Add(solid, shell)
    return cq.Solid(solid)


def altered(change):
    """The plate, with its top put through a change that returns the faces to stand in its place."""
    *others, top = plate().Faces()
    return of_faces([*(face.wrapped for face in others), *change(top)])


def lifted(top):
    raised = top.translate((0, 0, 0.01))
    BRep_Builder().UpdateFace(top.wrapped, raised._geomAdaptor(), top.wrapped.Location(), 1e-7)
    return [top.wrapped]


def gear(**keys):
    (part,) = dw.assemble(dw.design("gear", keys)).parts.values()
    return part.solid


SOUND = {
    "plain": plate,
    "holes": lambda: plate(circle(10, 20), circle(10, -20)),
    "rebuilt": lambda: altered(lambda top: [top.wrapped]),
    "moved": lambda: plate(circle(10)).moved(cq.Location((5, 6, 7), (1, 2, 3), 40)),
    "spur gear": gear,
    "helical gear": lambda: gear(helix_angle_deg=20),
}
BROKEN = {
    "outline crosses itself": lambda: plate(corners=[*CORNERS[:4], CORNERS[5], CORNERS[4], *CORNERS[6:]]),
    "hole outside": lambda: plate(circle(10, 70)),
    "hole through the outline": lambda: plate(circle(10, 46)),
    "holes overlap": lambda: plate(circle(10, 4), circle(10, -4)),
    "hole in a hole": lambda: plate(circle(30), circle(10)),
    "face missing": lambda: altered(lambda top: []),
    "face turned over": lambda: altered(lambda top: [top.wrapped.Reversed()]),
    "face off its edges": lambda: altered(lifted),
}


@pytest.mark.parametrize("name", SOUND)
def test_a_sound_solid_is_acquitted_by_its_polygons(name):
    solid = SOUND[name]()
    assert solid.isValid()
    assert is_valid_by_polygons(solid, FEW)


@pytest.mark.parametrize("name", BROKEN)
def test_what_the_kernel_rejects_is_rejected(name):
    solid = BROKEN[name]()
    assert not solid.isValid()
    assert not is_valid(solid, FEW)
