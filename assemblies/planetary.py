"""A planetary gearbox, simple or compound. Its members `input` and `output` carry the two shafts."""

from drivewright.assemblies.cartridge import place_cartridge
from drivewright.assemblies.fastening import place_bolt_circle
from drivewright.assemblies.machine import Machine, Piece
from drivewright.assemblies.motion import Matrix, Member, at, radially, turning
from drivewright.calc.elements.cartridge import HEAD_Z_MM
from drivewright.calc.trains.casing import Barrel, Storey, Wall
from drivewright.calc.trains.chamber import Chamber, TurningRing, counterbore_depth
from drivewright.calc.trains.gearbox import Gearbox
from drivewright.calc.trains.kinematics import ring_rest_angle
from drivewright.calc.trains.stage import Stage
from drivewright.parts import carriers, planets
from drivewright.parts.hardware import bearing_part, plug_part, ring_part
from drivewright.parts.part import Part, amended
from drivewright.parts.planetary_housing import barrel_part, oil_port, wall_part


def assemble(box: Gearbox) -> Machine:
    return _Assembly(box).machine


class _Assembly:
    """Places the casing's stack, whose suns are on top, the right way up."""

    def __init__(self, box: Gearbox) -> None:
        self.box, self.casing = box, box.casing
        name = "compound-planetary" if box.stages[0].flow.compound else "planetary"
        self.machine = Machine(name, 360 * max(abs(box.ratio), 1))
        self.frame = at(0, box.input_z_mm, flipped=True) if box.inverted else at(0, box.output_z_mm)
        shafts = (
            self.machine.member("input", turning(1)),
            self.machine.member("output", turning(1 / box.ratio)),
        )
        self.upper, self.lower = shafts[:: -1 if box.inverted else 1]
        self.gears: dict[tuple[int, str], Piece] = {}
        """The pieces that bear a central gear, by storey and member."""
        self._shafts()
        for index, storey in enumerate(self.casing.storeys):
            self._housing(index, storey)
        for index, storey in enumerate(self.casing.storeys):
            self._planets(index, storey.chamber)

    def _named(self, name: str, stage: Stage) -> str:
        """Numbered from the input, where there are several stages."""
        number = next(number for number, other in enumerate(self.box.stages, 1) if other.plan is stage.plan)
        return f"stage_{number}_{name}" if len(self.box.stages) > 1 else name

    def _rate(self, stage: Stage, member: str, on: str | None = None) -> float:
        return (stage.speeds_rpm[member] - (stage.speeds_rpm[on] if on else 0)) / self.box.input_speed_rpm

    def _put(self, part: Part, placement: Matrix, on: Member | None = None) -> Piece:
        return self.machine.place(part, self.frame @ placement, on)

    def _carrier(self, stage: Stage) -> Member:
        """The member that a stage's pins are on."""
        if stage.flow.fixed == "carrier":
            return self.machine.frame
        if stage.flow.fixed == "sun":
            return self.upper
        if stage is self.casing.storeys[-1].chamber.stage and not stage.flow.compound:
            return self.lower
        name = self._named("carrier", stage)
        return self.machine.members.get(name) or self.machine.member(
            name, turning(self._rate(stage, "carrier"))
        )

    def _shafts(self) -> None:
        casing, last = self.casing, len(self.casing.storeys) - 1
        top, bottom = casing.storeys[0].chamber, casing.storeys[-1].chamber
        shaft = carriers.upper_shaft_part(self.upper.name, casing.upper.cartridge, top, casing.top_z_mm)
        hanging = self.frame @ at(0, casing.top_z_mm, flipped=True)
        self.gears[0, "sun"] = place_cartridge(
            self.machine, casing.upper, self.upper.name, hanging, self.upper, shaft=shaft
        )
        shaft = carriers.lower_shaft_part(self.lower.name, casing.lower.cartridge, bottom)
        place_cartridge(self.machine, casing.lower, self.lower.name, self.frame, self.lower, shaft=shaft)
        if bottom.turning:
            self.gears[last, bottom.turning.member] = self._turning_ring(bottom, bottom.turning)
        if pilot := bottom.pilot:
            member, high = self._carrier(bottom.stage), bottom.pilot_z_mm + pilot.bearing.width_mm
            self._put(
                carriers.free_carrier_part("carrier", bottom.stage, pilot), at(0, bottom.carrier_z_mm), member
            )
            self._put(bearing_part(pilot.bearing), at(0, bottom.pilot_z_mm), member)
            self._put(ring_part(pilot.outer_ring), at(0, high), member)
            self._put(ring_part(pilot.inner_ring), at(0, high), self.lower)

    def _turning_ring(self, chamber: Chamber, ring: TurningRing) -> Piece:
        train, turn = chamber.stage.train, 0.0
        if chamber.stage.flow.compound:
            turn = ring_rest_angle(train.rims[1].teeth, ring.gear.teeth, 0, train.rest.planets_deg[0])
        part = planets.turning_ring_part(self._named(ring.member, chamber.stage), ring, train.rims[-1], turn)
        sunk = counterbore_depth(ring.bolts.thread)
        head, grip = HEAD_Z_MM + sunk, ring.disc_mm - sunk
        place_bolt_circle(self.machine, ring.bolts, head, grip, down=False, on=self.lower, frame=self.frame)
        return self._put(part, at(0, HEAD_Z_MM + ring.disc_mm), self.lower)

    def _housing(self, index: int, storey: Storey) -> None:
        chamber, storeys, spigot = storey.chamber, self.casing.storeys, self.casing.spigot_mm
        ports = [
            oil_port(storey, high=high) for high, end in ((True, 0), (False, -1)) if storey is storeys[end]
        ]
        name = self._named("ring" if chamber.fixed_ring else "barrel", chamber.stage)
        barrel = self._put(barrel_part(name, storey, spigot, ports), at(0, chamber.floor_z_mm))
        self.gears.setdefault((index, "ring"), barrel)
        for seat, z in ports:
            self._put(plug_part(chamber.plug), radially(seat, chamber.floor_z_mm + z))
        if storey.wall:
            self._wall(index, storey, storey.wall, storeys[index - 1].barrel if index else None)

    def _wall(self, index: int, storey: Storey, wall: Wall, above: Barrel | None) -> None:
        chamber, stage, spigot = storey.chamber, storey.chamber.stage, self.casing.spigot_mm
        name = self._named("wall" if stage.flow.fixed == "ring" else stage.flow.fixed, stage)
        piece = self._put(wall_part(name, storey, wall, above, spigot), at(0, chamber.roof_z_mm))
        if stage.flow.fixed == "sun":
            self.gears[index, "sun"] = piece
        if above:
            barrel = storey.barrel
            head = storey.top_z_mm - spigot - counterbore_depth(barrel.bolts.thread)
            grip = head - chamber.floor_z_mm + spigot
            place_bolt_circle(
                self.machine, barrel.bolts, head, grip, first_deg=barrel.first_bolt_deg, frame=self.frame
            )
        if (journal := wall.journal) and wall.link:
            faster = self.casing.storeys[index - 1].chamber.stage
            part = carriers.link_part(self._named("carrier", faster), wall.link, faster, stage)
            member, low = self._carrier(faster), storey.top_z_mm - journal.below_top_mm
            self.gears[index, "sun"] = self._put(part, at(0, chamber.teeth_z_mm(stage.train.sun)[0]), member)
            self._put(ring_part(journal.inner_ring), at(0, low - journal.inner_ring.thickness_mm), member)
            self._put(bearing_part(journal.bearing), at(0, low))
            self._put(ring_part(journal.outer_ring), at(0, low + journal.bearing.width_mm))

    def _planets(self, index: int, chamber: Chamber) -> None:
        stage, carrier, pieces = chamber.stage, self._carrier(chamber.stage), []
        on_pin, spin = _on_pin(self._named("planet", stage), chamber), self._rate(stage, "planet", "carrier")
        for number, (centre, (part, angle)) in enumerate(
            zip(carriers.pin_centres(stage), _timed(self._named("planet", stage), stage), strict=True), 1
        ):
            axis = (self.frame @ at(centre))[:3, 3].tolist()
            member = self.machine.member(
                self._named(f"planet_{number}", stage), turning(spin, through=axis), carrier
            )
            pieces.append(self._put(part, at(centre, chamber.planet_z_mm, angle), member))
            for fitting, z in on_pin:
                self._put(fitting, at(centre, z), carrier)
        for gear, rim in zip(
            ("sun", "ring", "output_ring"), (stage.train.planet, *stage.train.rims), strict=False
        ):
            self.machine.repeats([self.gears[index, gear], *pieces], 360 / rim.teeth / spin)


def _timed(name: str, stage: Stage) -> list[tuple[Part, float]]:
    """Each planet, and its angle at rest. Stepped planets of another timing are another part."""
    if not stage.flow.compound:
        part = planets.planet_part(name, stage)
        return [(part, angle) for angle in stage.train.rest.planets_deg]
    timing, parts = stage.timing, {}
    offsets = list(dict.fromkeys(planet.offset_deg for planet in timing))
    for letter, offset in zip("abcdefgh", offsets, strict=False):
        part = planets.planet_part(f"{name}_{letter}" if len(offsets) > 1 else name, stage, offset)
        data = {"Timing": f"marked lower tooth {offset:.4f}° anticlockwise of the upper, seen from above"}
        for planet in timing:
            if planet.offset_deg == offset:
                data[f"On the pin at {planet.place_deg:.6g}°"] = (
                    f"upper mark {planet.mark_deg:.2f}° from outwards"
                )
        parts[offset] = amended(part, data=data)
    return [(parts[planet.offset_deg], planet.place_deg + planet.mark_deg) for planet in timing]


def _on_pin(name: str, chamber: Chamber) -> list[tuple[Part, float]]:
    """A pin and all that goes with it, each with its height."""
    stage, low = chamber.stage, chamber.planet_z_mm
    planet, carrier, high = stage.planet, stage.carrier, low + stage.planet.length_mm
    bearing, spacer = bearing_part(planet.bearing), planets.washer_part(f"{name}_spacer", planet)
    foot = low - planet.spacer_mm - carrier.seat_mm
    closing = foot - carrier.pin_ring.thickness_mm if carrier.held_above else foot + carrier.pin_length_mm
    parts = [
        (planets.pin_part(f"{name}_pin", stage), foot),
        (ring_part(carrier.pin_ring), closing),
        (spacer, low - planet.spacer_mm),
        (bearing, low),
        (bearing, high - planet.bearing.width_mm),
        (spacer, high),
    ]
    if not planet.held_by_bearings:
        parts.append((planets.sleeve_part(f"{name}_sleeve", planet), low + planet.bearing.width_mm))
    return parts
