"""Run this in CQ-editor, or with ocp_vscode's `show_object` imported: all it shows is plain CadQuery."""

import drivewright as dw

show_object = globals().get("show_object", print)

machine = dw.assemble("gear-pair")
show_object(machine.to_cadquery(input_angle_deg=30))
show_object(machine.parts["pinion"].solid.translate((0, 150, 0)))
