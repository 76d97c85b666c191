"""The pendulum mixer. It stands on z = 0, with the main shaft on Z, the motor on +X and the door on -X."""

from drivewright.assemblies.machine import Machine
from drivewright.assemblies.motion import turning
from drivewright.assemblies.pendulum_gearbox import place_drive
from drivewright.assemblies.pendulum_rotor import place_rotor
from drivewright.assemblies.pendulum_stand import place_bowl, place_frame
from drivewright.calc.pendulum.pendulum_mixer import PendulumMixer


def assemble(layout: PendulumMixer) -> Machine:
    ratio = layout.gearbox.ratio
    machine = Machine("pendulum-mixer", 360 * ratio, sheet=layout.bowl.sheet)
    rotor = machine.member("rotor", turning(1 / ratio))
    place_frame(machine, layout)
    place_drive(machine, layout, rotor)
    place_bowl(machine, layout.bowl, layout.frame)
    place_rotor(machine, layout, rotor)
    return machine
