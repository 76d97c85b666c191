"""A bought reducer. Its members `input` and `output` carry the two shafts."""

from drivewright.assemblies.fastening import place_key
from drivewright.assemblies.machine import Machine
from drivewright.assemblies.motion import turning
from drivewright.calc.pan.bought_reducer import BoughtReducer
from drivewright.parts.bought_reducer import body_part, shaft_end_part
from drivewright.parts.hardware import end_key


def assemble(reducer: BoughtReducer) -> Machine:
    mounting = reducer.mounting
    machine = Machine("reducer", 360 * abs(mounting.ratio))
    machine.place(body_part(reducer))
    for name, end, flange, rate in (
        ("input", mounting.input_shaft, mounting.input_flange, 1),
        ("output", mounting.output_shaft, mounting.output_flange, 1 / mounting.ratio),
    ):
        member = machine.member(name, turning(rate))
        machine.place(shaft_end_part(name, end, flange), on=member)
        place_key(machine, *end_key(end), member)
    return machine
