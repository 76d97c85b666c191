"""A model as binary glTF 2.0: one mesh for each part, one node for each piece, and the animation."""

import json
import math
import struct
from dataclasses import dataclass
from typing import Any

import numpy as np
import trimesh
from numpy.typing import NDArray

from drivewright.assemblies.machine import Machine
from drivewright.assemblies.motion import Floats, Indices, Matrix, Member
from drivewright.export.animation import Animation, Clip
from drivewright.export.light_mesh import light_mesh

_COMPONENTS = {"float32": 5126, "uint16": 5123, "uint32": 5125}
_SHAPES = {1: "SCALAR", 3: "VEC3", 4: "VEC4"}
_VERTICES, _INDICES = 34962, 34963
_Z_UP_MILLIMETRES = {"rotation": [-math.sqrt(0.5), 0, 0, math.sqrt(0.5)], "scale": [0.001] * 3}
_CREASE_RAD = math.radians(30)


@dataclass(frozen=True)
class Body:
    """A placed mesh, in millimetres with Z up. Bodies of one `part` share their mesh and colour."""

    name: str
    part: str
    mesh: trimesh.Trimesh
    colour: str
    placement: Matrix


class Model:
    """A glTF document in the making. `opacity` is that of the parts added next.

    A `compact` one packs well: it has no normals, and its points are rounded to about 1/30 000 of each part.
    """

    def __init__(self, name: str, *, compact: bool = False, opacity: float = 1.0) -> None:
        self.opacity = opacity
        self._compact = compact
        self._binary = bytearray()
        self._meshes: dict[str, int] = {}
        self._lists: dict[str, list[dict[str, Any]]] = {"nodes": [{"name": name, **_Z_UP_MILLIMETRES}]}

    def add_body(self, body: Body, parent: int = 0) -> None:
        if not len(body.mesh.faces):
            return
        if body.part not in self._meshes:
            self._meshes[body.part] = self._mesh(body)
        matrix = body.placement.T.ravel().round(9).tolist()
        extras = {"piece": body.name, "part": body.part}
        self._node(parent, name=body.name, mesh=self._meshes[body.part], matrix=matrix, extras=extras)

    def add_machine(self, machine: Machine, animation: Animation) -> None:
        nodes: dict[Member | None, int] = {None: 0}
        for member in machine.members.values():
            position, turn = animation.key(member, machine.state())
            names = {"name": f"{member.name} (member)", "extras": {"member": member.name}}
            nodes[member] = self._node(nodes[member.parent], translation=position, rotation=turn, **names)
        for piece in machine.pieces:
            placement, part = piece.placement.copy(), piece.part
            placement[:3, 3] -= animation.pivots[piece.member]
            body = Body(piece.name, part.name, light_mesh(part.solid), part.colour, placement)
            self.add_body(body, nodes[piece.member])
        for clip in animation.clips:
            self._animation(clip, nodes)

    def as_bytes(self) -> bytes:
        document = {"asset": {"version": "2.0", "generator": "drivewright"}, "scene": 0, **self._lists}
        document["scenes"] = [{"nodes": [0]}]
        if self._binary:
            document["buffers"] = [{"byteLength": len(self._binary)}]
        text = json.dumps(document, separators=(",", ":"), allow_nan=False).encode()
        chunks = ((b"JSON", text + b" " * (-len(text) % 4)), (b"BIN\0", bytes(self._binary)))
        body = b"".join(struct.pack("<I", len(data)) + kind + data for kind, data in chunks if data)
        return b"glTF" + struct.pack("<II", 2, 12 + len(body)) + body

    def _add(self, kind: str, /, **entry: Any) -> int:
        self._lists.setdefault(kind, []).append(entry)
        return len(self._lists[kind]) - 1

    def _node(self, parent: int, **node: Any) -> int:
        index = self._add("nodes", **node)
        self._lists["nodes"][parent].setdefault("children", []).append(index)
        return index

    def _accessor(self, values: NDArray[Any], target: int | None = None) -> int:
        rows = values.astype(np.float32 if values.dtype.kind == "f" else values.dtype).reshape(
            len(values), -1
        )
        place = {"buffer": 0, "byteOffset": len(self._binary), "byteLength": rows.nbytes}
        self._binary += rows.tobytes() + b"\0" * (-rows.nbytes % 4)
        return self._add(
            "accessors",
            bufferView=self._add("bufferViews", **place, **({"target": target} if target else {})),
            componentType=_COMPONENTS[rows.dtype.name],
            type=_SHAPES[rows.shape[1]],
            count=len(rows),
            min=rows.min(axis=0).tolist(),
            max=rows.max(axis=0).tolist(),
        )

    def _mesh(self, body: Body) -> int:
        points, triangles = _split_at_edges(body.mesh)
        attributes = {"POSITION": self._accessor(_rounded(points) if self._compact else points, _VERTICES)}
        if not self._compact:
            attributes["NORMAL"] = self._accessor(_normals(points, triangles), _VERTICES)
        indices = triangles.ravel().astype(np.uint16 if len(points) < 0xFFFF else np.uint32)
        colour, mode = [*_linear(body.colour), self.opacity], "OPAQUE" if self.opacity == 1 else "BLEND"
        finish = {"baseColorFactor": colour, "metallicFactor": 0.2, "roughnessFactor": 0.55}
        primitive = {
            "attributes": attributes,
            "indices": self._accessor(indices, _INDICES),
            "material": self._add("materials", name=body.part, alphaMode=mode, pbrMetallicRoughness=finish),
        }
        return self._add("meshes", name=body.part, primitives=[primitive])

    def _animation(self, clip: Clip, nodes: dict[Member | None, int]) -> None:
        samplers: list[dict[str, int]] = []
        channels = []
        for track in clip.tracks:
            times = self._accessor(np.linspace(0, clip.seconds, len(track.positions)))
            for path, keys in (("translation", track.positions), ("rotation", track.quaternions)):
                channels.append(
                    {"sampler": len(samplers), "target": {"node": nodes[track.member], "path": path}}
                )
                samplers.append({"input": times, "output": self._accessor(keys)})
        extras = {"low": clip.low, "high": clip.high, "rest": clip.rest}
        self._add("animations", name=clip.name, samplers=samplers, channels=channels, extras=extras)


def _linear(colour: str) -> list[float]:
    channels = [channel / 255 for channel in bytes.fromhex(colour[1:])]
    return [round(c / 12.92 if c <= 0.04045 else ((c + 0.055) / 1.055) ** 2.4, 5) for c in channels]


def _rounded(points: Floats) -> Floats:
    """To a power of two, which leaves the last byte of each number nil."""
    step = 2.0 ** math.ceil(math.log2(max(np.ptp(points, axis=0).max(), 1e-9) / 2**16))
    return np.asarray(np.round(points / step) * step)


def _split_at_edges(mesh: trimesh.Trimesh) -> tuple[Floats, Indices]:
    """Each face gets points of its own, so that it is shaded smooth and its edges sharp."""
    faces = mesh.face_attributes.get("face")
    if faces is None:
        smooth = mesh.face_adjacency[mesh.face_adjacency_angles < _CREASE_RAD]
        faces = trimesh.graph.connected_component_labels(smooth, len(mesh.faces))
    points = np.asarray(mesh.vertices)
    keys = np.asarray(faces, dtype=np.int64)[:, None] * len(points) + np.asarray(mesh.faces)
    kept, triangles = np.unique(keys, return_inverse=True)
    return points[kept % len(points)], triangles.reshape(-1, 3)


def _normals(points: Floats, triangles: Indices) -> Floats:
    """Weighted by the angle at each corner: long thin triangles would streak a mean by area."""
    corners = points[triangles]
    after, before = np.roll(corners, -1, axis=1) - corners, np.roll(corners, 1, axis=1) - corners
    across = np.cross(after[:, 0], before[:, 0])
    areas = np.maximum(np.linalg.norm(across, axis=1, keepdims=True), 1e-30)
    shares = np.arctan2(areas, (after * before).sum(axis=2))[:, :, None] * (across / areas)[:, None]
    sums = np.column_stack([np.bincount(triangles.ravel(), shares[:, :, k].ravel()) for k in range(3)])
    sums[np.linalg.norm(sums, axis=1) < 1e-20] = (0, 0, 1)
    return np.asarray(sums / np.linalg.norm(sums, axis=1, keepdims=True))


def machine_glb(machine: Machine, animation: Animation, *, compact: bool = False) -> bytes:
    model = Model(machine.name, compact=compact)
    model.add_machine(machine, animation)
    return model.as_bytes()
