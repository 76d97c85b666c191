"""Which views define a part, and which of its features each view is to dimension. No scale comes into it."""

import math
import re
from collections import defaultdict
from collections.abc import Collection
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import product

import numpy as np

from drivewright.export.drawings import holes
from drivewright.export.drawings.aspect import Aspect, X, Y, Z
from drivewright.export.drawings.features import PARALLEL, SAME_MM, Cone, Cylinder, Features, Plane
from drivewright.export.drawings.holes import Labeller, Pattern
from drivewright.export.drawings.keyways import Keyway, find_keyways
from drivewright.export.drawings.lettering import size_text
from drivewright.export.drawings.paper import Layer
from drivewright.export.drawings.view import BOTTOM, RIGHT, Callout
from drivewright.geometry.curves import Floats

AXES = (X, Y, Z)
_LARGEST_LYING_MM = 700
_CHAMFER_MM = 5.0
_CENTRE, _CORNER = math.inf, 0.0
"""The weights of levels that are no face: a hole's centre is never left out, and a corner is first."""


@dataclass(frozen=True)
class Diameter:
    """A turned size between two heights, about `centre`. `weight` says which to keep of too many."""

    size: float
    bottom: float
    top: float
    hollow: bool
    weight: float
    label: str = "Ø<>"
    decimals: int | None = None
    centre: complex = 0


@dataclass
class Plan:
    """What one view shows. `side` is where it stands from the main view; None if it is not in line."""

    aspect: Aspect
    side: complex | None
    caption: str = ""
    levels: dict[int, dict[float, float]] = field(default_factory=lambda: defaultdict(dict))
    """By axis, the heights along it to dimension, each with its weight."""
    centres: list[tuple[complex, float]] = field(default_factory=list)
    circles: dict[tuple[complex, float], None] = field(default_factory=dict)
    axes: list[tuple[Floats, Floats]] = field(default_factory=list)
    callouts: list[Callout] = field(default_factory=list)
    diameters: list[Diameter] = field(default_factory=list)
    keyways: list[Keyway] = field(default_factory=list)
    overall: list[int] = field(default_factory=list)

    @property
    def is_needed(self) -> bool:
        return bool(self.callouts or self.keyways or self.overall or any(self.levels.values()))


class PartViews:
    """`plans[0]` is the main view.

    For a rolled part, `cut_holes` holds the diameters that its flat patterns give. Those holes, and its
    cut-outs, are left to them.
    """

    def __init__(
        self, features: Features, label: Labeller, cut_holes: Collection[float] | None = None
    ) -> None:
        self.rolled, self._cut_holes = cut_holes is not None, cut_holes or ()
        self.features, self.label = features, label
        self.notes: list[str] = []
        self.other_holes: list[tuple[str, str]] = []
        self.turned = features.turned
        self.is_round = bool(self.turned or features.teeth or self._has_whole_cone())
        self.keyways = list(find_keyways(features)) if self.turned else []
        self.is_shaft = self._is_shaft()
        self.datum = features.low * Z
        self.plans = self._choose_views()
        if self.is_round:
            self._share_out_diameters()
        self._note_radii()
        self._share_out_keyways()
        self._share_out_cylinders()
        self._share_out_planes()
        self._share_out_overall_sizes()
        if not self.is_round:
            self.datum = np.array([self._first_level(axis) for axis in range(3)])
        main, *others = self.plans
        self.plans = [main, *([plan for plan in others if plan.is_needed] or others[: not self.is_round])]
        shows_teeth = bool(features.teeth) and not self.is_shaft
        if (shows_teeth or (self.has_angles and self.is_round)) and others[0] not in self.plans:
            self.plans.insert(1, others[0])

    @property
    def has_angles(self) -> bool:
        """Whether anything is placed by its angle in the view along the axis."""
        words = [line for plan in self.plans for callout in plan.callouts for line in callout.lines]
        words += [d.label for d in self.plans[0].diameters] + [place for _, place in self.other_holes]
        return bool(re.search(r"\bat [\d.]+°", " ".join(words)))

    def _first_level(self, axis: int) -> float:
        """A face, a corner or a hole's centre. A rounded end is no place to measure from."""
        levels = (level for plan in self.plans for level in plan.levels[axis])
        return min(levels, default=float(self.features.low[axis]))

    def _has_whole_cone(self) -> bool:
        features = self.features
        return bool(features.cones) and bool((features.low[:2] < 0).all() and (features.high[:2] > 0).all())

    def _is_shaft(self) -> bool:
        """Long and mostly solid: its diameters stand on its steps, and only bores call for a section."""
        length, outside = self.features.size[2], [c for c in self.turned if not c.hollow]
        across = self.features.size[:2].max()
        bored = sum(c.length for c in self.turned if c.hollow and c.diameter > 0.2 * across)
        widest = max(
            [c.diameter for c in outside] + [2 * band.bounds[2] for band in self.features.teeth] + [0]
        )
        return bool(outside) and length > 0.9 * across and bored < 0.6 * length and across < 1.5 * widest

    def _choose_views(self) -> list[Plan]:
        """First-angle projection: a view stands on the side that it is seen towards."""
        features, origin = self.features, np.zeros(3)
        floors = [(p.floor[2], len(p.cylinders)) for p in self._patterns if p.floor is not None]
        blind = [upwards * number for upwards, number in floors if abs(upwards) > PARALLEL]
        eye = -Z if sum(blind) > 0 else Z
        bores = [c for c in self.turned if c.hollow and c.whole]
        is_bored = any(c.diameter > features.size[0] / 2 or c.length > 3 * c.diameter for c in bores)
        is_bored |= any(re.match("Ø<> [A-Z]", self.label(c)) for c in bores)
        if self.is_shaft and (blind or is_bored):
            main = Aspect(features, -eye, X, cut=origin)
        elif self.is_shaft:
            main = Aspect(
                features, Z, Y * np.sign(-sum(k.outwards[0] for k in self.keyways[:1]) or 1), hidden=True
            )
        elif self.is_round and (
            features.size.max() < _LARGEST_LYING_MM or features.size[2] < features.size[0] / 4
        ):
            main = Aspect(features, -eye, X, cut=origin)
        elif self.is_round:
            main = Aspect(features, X, Z, cut=origin)
        else:
            right, up, _ = (AXES[axis] for axis in np.argsort(-features.size.round(3), kind="stable"))
            main = Aspect(features, right, up, hidden=True)
        beside = Plan(
            Aspect(features, main.eye, main.up, hidden=not self.is_round or not self.is_shaft), RIGHT
        )
        below = Plan(Aspect(features, main.right, -main.eye, hidden=True), BOTTOM)
        others = sorted(
            [beside, below], key=lambda plan: not plan.aspect.faces(Z) if self.is_round else plan is beside
        )
        return [Plan(main, 0), *others]

    def _facing(self, direction: Floats) -> Plan | None:
        return next((plan for plan in self.plans if plan.aspect.faces(direction)), None)

    @cached_property
    def _patterns(self) -> list[Pattern]:
        cylinders = [c for c in self.features.cylinders if c.whole and not c.about_axis]
        cylinders = [c for c in cylinders if round(c.diameter, 6) not in self._cut_holes]
        return holes.patterns(self.features, cylinders, self.label)

    def _share_out_diameters(self) -> None:
        main = self.plans[0]
        end = self._facing(Z)
        for cylinder in self.turned:
            label, centre = self.label(cylinder), main.aspect.point(cylinder.start * (1, 1, 0))
            weight = cylinder.area if label == "Ø<>" else math.inf
            if cylinder.offset > SAME_MM and end:
                angle = holes.clock_deg(end.aspect.point(cylinder.start))
                label += f", {size_text(cylinder.offset, 4)} eccentric at {size_text(angle, 2)}°"
                end.centres.append((end.aspect.point(cylinder.start), cylinder.diameter / 2))
            ends = float(cylinder.start[2]), float(cylinder.end[2])
            main.diameters.append(
                Diameter(cylinder.diameter, *ends, cylinder.hollow, weight, label, None, centre)
            )
        self._share_out_cones(main)
        for band in self.features.teeth:
            inner, bottom, outer, top = band.bounds
            for size, hollow in ((2 * inner, True), (2 * outer, False)):
                if all(abs(known.size - size) > 0.3 for known in main.diameters):
                    main.diameters.append(Diameter(size, bottom, top, hollow, 1e9, "(Ø<>)", 1))

    def _note_radii(self) -> None:
        self._note("Fillets", [(f"R{size_text(radius)}", at) for radius, at in self.features.fillets])
        self._note("Spheres", [(f"R{size_text(radius)}", 0) for radius in self.features.spheres])

    def _note(self, word: str, found: list[tuple[str, float]]) -> None:
        """Sizes, each with the diameter that it is on. That is said only where they differ."""
        places: dict[str, dict[str, None]] = defaultdict(dict)
        for size, diameter in sorted(found):
            places[size] |= {f"Ø{size_text(diameter)}": None} if diameter else {}
        entries = [
            f"{size} on {', '.join(where)}" if where and len(places) > 1 else size
            for size, where in places.items()
        ]
        if entries:
            self.notes.append(f"{word} {'; '.join(entries)}.")

    def _share_out_cones(self, main: Plan) -> None:
        chamfers = []
        for cone in self.features.cones:
            if self._is_chamfer(cone):
                diameter = 2 * (min if cone.hollow else max)(radius for radius, _ in cone.ends)
                chamfers.append(
                    (f"{size_text(cone.length, 2)}×{size_text(cone.half_angle_deg, 1)}°", diameter)
                )
                continue
            for radius, height in cone.ends:
                self._add_level(2, height, cone.area / 2)
                if all(abs(known.size - 2 * radius) > 0.01 for known in main.diameters):
                    main.diameters.append(Diameter(2 * radius, height, height, cone.hollow, cone.area / 2))
        self._note("Chamfers", [] if self.rolled else chamfers)
        angles = {
            size_text(c.half_angle_deg, 2) + "°" for c in self.features.cones if not self._is_chamfer(c)
        }
        if angles:
            self.notes.append(
                f"Cones, to the axis: {', '.join(sorted(angles, key=lambda a: float(a[:-1])))}."
            )

    def _is_chamfer(self, cone: Cone) -> bool:
        """Small, and at a round angle unless it is the edge of a rolled plate."""
        (first, _), (second, _) = cone.ends
        largest = min(_CHAMFER_MM, max(first, second) / 3) + SAME_MM
        is_round = self.rolled or abs(math.remainder(cone.half_angle_deg, 5)) < 0.01
        return is_round and max(cone.length, abs(second - first)) <= largest

    def _share_out_keyways(self) -> None:
        """A hub's keyway shows in the end view. A shaft's gets a section, and its length in the main view."""
        end, seen = self._facing(Z), set()
        for keyway in sorted(self.keyways, key=lambda keyway: keyway.bottom_mm):
            alike = round(keyway.bottom_mm, 3), round(keyway.floor_mm, 3)
            if end is None or alike in seen:
                continue
            seen.add(alike)
            if keyway.seat.hollow:
                end.keyways.append(keyway)
                continue
            middle = (keyway.bottom_mm + keyway.top_mm) / 2
            aspect = Aspect(self.features, end.aspect.right, end.aspect.up, cut=middle * Z)
            caption = f"Section {self._height(middle)}"
            self.plans.append(Plan(aspect, None, caption, keyways=[keyway]))
            self.plans[0].keyways.append(keyway)

    def _share_out_cylinders(self) -> None:
        found = self._patterns
        arcs = [
            cylinder
            for cylinder in self.features.cylinders
            if not (
                self.rolled
                or cylinder.whole
                or cylinder.about_axis
                or any(k.holds(cylinder) for k in self.keyways)
            )
        ]
        for plan in self.plans[:3]:
            facing = [p for p in found if plan is self._facing(p.first.axis)]
            stacks = holes.stacks(plan.aspect, facing)
            for stack in stacks:
                self._add_stack(plan, stack, [other[0] for other in stacks if other is not stack])
            rounded = [arc for arc in arcs if plan is self._facing(arc.axis) and not self._among_teeth(arc)]
            plan.callouts += holes.radius_callouts(
                plan.aspect, rounded, self.is_round and plan.aspect.faces(Z)
            )
        for pattern in found:
            if self._facing(pattern.first.axis) is None:
                self._list_pattern(pattern)
            main = self.plans[0].aspect
            lying = [c for c in pattern.cylinders if abs(c.axis @ main.eye) < 1e-6]
            shown = [c for c in lying if main.hidden or abs(c.start @ main.eye) < SAME_MM]
            self.plans[0].axes += [(cylinder.start, cylinder.end) for cylinder in shown]

    def _among_teeth(self, arc: Cylinder) -> bool:
        radius, height = float(np.hypot(*arc.points[0, :2])), float(arc.points[:, 2].mean())
        bounds = (band.bounds for band in self.features.bands)
        return any(
            inner - 0.1 < radius < outer + 0.1 and low < height < high for inner, low, outer, high in bounds
        )

    def _add_stack(self, plan: Plan, stack: list[Pattern], others: list[Pattern]) -> None:
        """By their circles, about the axis or about larger holes; or else each by its coordinates."""
        aspect, first = plan.aspect, stack[0]
        points = holes.centres(aspect, first)
        plan.centres += [(point, stack[-1].first.diameter / 2) for point in points]
        hubs = {
            holes.name_of(other): holes.centres(aspect, other)
            for other in others
            if other.first.diameter > 1.5 * stack[-1].first.diameter
        }
        place, circles = holes.circles_of(points, hubs, polar=self.is_round and aspect.faces(Z))
        plan.circles |= dict.fromkeys(circles)
        plan.callouts.append(holes.stack_callout(aspect, stack, place, len(plan.callouts)))
        if place is not None:
            return
        for axis, direction in enumerate(AXES):
            if not aspect.faces(direction):
                plan.levels[axis] |= {round(float(c.start[axis]), 6): _CENTRE for c in first.cylinders}

    def _height(self, z: float) -> str:
        """From the datum, which is the end with the least Z."""
        run = self.plans[0].aspect.point(Z)
        end = "bottom" if run.imag else "left end" if run.real > 0 else "right end"
        return f"{size_text(z - self.datum[2])} from the {end}"

    def _list_pattern(self, pattern: Pattern) -> None:
        """Holes that no view looks along are given by their ends."""
        words = replace(pattern, cylinders=[pattern.first]).words()
        end = self._facing(Z)
        for cylinder in pattern.cylinders:
            foot = cylinder.start - (cylinder.start @ cylinder.axis) * cylinder.axis
            if end and self.is_round and abs(cylinder.axis[2]) < 1e-9 and math.hypot(*foot[:2]) < SAME_MM:
                angle = holes.clock_deg(
                    end.aspect.point(max(cylinder.start, cylinder.end, key=np.linalg.norm))
                )
                place = f"radial at {size_text(angle, 2)}°, {self._height(foot[2])}"
            else:
                ends = (", ".join(size_text(v, 1) for v in point) for point in (cylinder.start, cylinder.end))
                place = "from ({}) to ({}) in the STEP file's axes".format(*ends)
            self.other_holes.append((words.replace("<>", size_text(cylinder.diameter)), place))

    def _share_out_planes(self) -> None:
        in_keyways = {plane for keyway in self.keyways for plane in keyway.planes}
        left_out = in_keyways | _floors(self.features)
        slanted: list[Plane] = []
        for plane in (plane for plane in self.features.planes if plane not in left_out):
            axis = int(np.abs(plane.normal).argmax())
            if self.rolled and abs(plane.normal[2]) < PARALLEL:
                continue
            if abs(plane.normal[axis]) < PARALLEL:
                slanted.append(plane)
            else:
                self._add_level(axis, float(plane.points[0, axis]), plane.area)
        for plane in slanted if len(slanted) <= 12 else []:
            if plan := next((p for p in self.plans[:3] if abs(plane.normal @ p.aspect.eye) < 1e-6), None):
                reach = plane.points @ np.cross(plane.normal, plan.aspect.eye)
                for corner in plane.points[[reach.argmin(), reach.argmax()]]:
                    for axis in (axis for axis in range(3) if not plan.aspect.faces(AXES[axis])):
                        self._add_level(axis, float(corner[axis]), _CORNER, plan)

    def _add_level(self, axis: int, level: float, weight: float, plan: Plan | None = None) -> None:
        """To the first view that shows it. Across a round part, that is its end view."""
        plans = (
            [plan]
            if plan
            else sorted(self.plans[:3], key=lambda p: self.is_round and axis < 2 and not p.aspect.faces(Z))
        )
        plans, level = (
            [p for p in plans if p.side is not None and not p.aspect.faces(AXES[axis])],
            round(level, 6),
        )
        for known in (plan.levels[axis] for plan in self.plans):
            for other in known:
                if abs(other - level) < SAME_MM:
                    known[other] += weight
                    return
        for layer, candidate in product((Layer.OUTLINE, Layer.HIDDEN), plans):
            if candidate.aspect.witness(AXES[axis], level, RIGHT, layers=[layer]) is not None:
                candidate.levels[axis][level] = weight
                return

    def _share_out_overall_sizes(self) -> None:
        features = self.features
        widest = max((d.size for d in self.plans[0].diameters), default=0.0)
        widest = max([widest, *(cylinder.diameter for cylinder in self.turned)])
        for axis, direction in enumerate(AXES):
            if axis == 2 or features.size[axis] > 1.01 * widest + 0.1:
                plans = [plan for plan in self.plans[:3] if not plan.aspect.faces(direction)]
                plans.sort(key=lambda plan: bool(plan.side) and not plan.is_needed)
                plans.sort(key=lambda plan: self.is_round and axis < 2 and not plan.aspect.faces(Z))
                for plan in plans[:1]:
                    plan.overall.append(axis)


def _floors(features: Features) -> set[Plane]:
    """The floors of holes, whose depths their callouts give. A groove's walls are left to place it."""
    found = [c for c in features.cylinders if c.whole and c.hollow and not c.about_axis]
    found = [c for c in found if not (features.is_closed(c, 1) and features.is_closed(c, -1))]
    if not found:
        return set()
    ends = np.array([end for hole in found for end in (hole.start, hole.end)])
    radii = np.repeat([hole.diameter / 2 + SAME_MM for hole in found], 2)

    def is_floor(plane: Plane) -> bool:
        near = np.flatnonzero(np.linalg.norm(ends - plane.points[0], axis=1) < radii)
        return any(np.linalg.norm(plane.points - ends[i], axis=1).max() < radii[i] for i in near)

    return set(filter(is_floor, features.planes))
