"""One run of the study: a cracked body, and perhaps a load under which it is taken into plasticity. In mm and MPa.

A body is built flat, with x along the flaw's length, y the depth below the cracked or nearer face and z normal to the
crack. A pipe is then bent from that.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from studies.cracked_bodies.bricks import Array

B = 20.0
E, NU = 205_000.0, 0.3


class Steel(NamedTuple):
    """strain = s/E + 0.002 (s/sy)^n, with the n at which it necks at su."""

    sy: float
    su: float
    n: float


STEELS = {"S355": Steel(355, 510, 8.5), "X70": Steel(485, 570, 15.4)}


class Load(NamedTuple):
    """Stresses on the ends, a pressure in a closed pipe, and stresses on the crack's faces alone."""

    Pm: float = 0.0
    Pb: float = 0.0
    Pw: float = 0.0  # bending in the plane of a plate
    Pg: float = 0.0  # bending of a whole pipe, at its outer fibre
    pressure: float = 0.0
    Qm: float = 0.0
    Qb: float = 0.0


# Each is a hoop stress from pressure, and the stresses that go with it. `open` takes off the load on the ends.
PATHS = {
    "tension": (0, Load(Pm=1)),
    "bending": (0, Load(Pb=1)),
    "mixed": (0, Load(Pm=1, Pb=1)),
    "in-plane": (0, Load(Pw=1)),
    "moment": (0, Load(Pg=1)),
    "pressure": (1, Load()),
    "open": (1, Load()),
    "pushed": (1, Load(Pm=-0.25)),
    "biaxial": (1, Load(Pm=0.5)),
    "pulled": (1, Load(Pm=1.5)),
    "bent": (1, Load(Pg=0.5)),
}


@dataclass(frozen=True)
class Case:
    """`flaw` and the sizes are as in xlfad. `clamped` holds a plate's loaded ends against rotation on its `path`."""

    flaw: str
    a: float
    c: float = 0.0
    p: float = 0.0
    W: float = 0.0
    D: float = 0.0
    r_i: float = 0.0
    face: str = "internal"
    path: str = ""
    steel: str = "S355"
    clamped: bool = False
    secondary: bool = False  # whether an elliptical flaw in a pipe is also loaded on its faces
    mesh: str = "standard"
    calculix: bool = False  # whether CalculiX solves it, at one point of its path

    @property
    def body(self) -> str:
        """plate, axial or girth."""
        return self.flaw.partition("-")[0] if self.r_i else "plate"

    @property
    def form(self) -> str:
        """The flaw type without its direction in a pipe."""
        return self.flaw.partition("-")[2] if self.r_i else self.flaw

    @property
    def crosses_wall(self) -> bool:
        return self.form in ("through", "edge", "double-edge", "hole")

    @property
    def r_o(self) -> float:
        return self.r_i + B

    @property
    def centre(self) -> float:
        """The depth at which the flaw's length is measured."""
        return B / 2 if self.crosses_wall else self.p + self.a if self.p else 0.0

    @property
    def r_flaw(self) -> float:
        return float(self.radius(np.array(self.centre)))

    @property
    def extent(self) -> tuple[float, float]:
        """The model's size in x and in z."""
        if self.body != "plate":
            half_round, long = np.pi * self.r_flaw, max(10 * self.r_i, 6 * (self.c or self.a))
            if self.body == "girth":
                return half_round, long
            return B if self.form == "extended" else long, half_round
        if self.form == "extended":
            return B, 5 * B
        return (self.W, 2 * self.W) if self.form in ("corner", "edge") else (self.W / 2, self.W)

    @property
    def elastic_loads(self) -> tuple[str, ...]:
        """In a plate, and for Qm round a pipe, a stress on the crack's faces has the K of the same one on the ends."""
        in_a_plate = ("Pm", "Pb", "Pw") if self.form == "edge" else ("Pm", "Pb")
        loads = {"girth": ("Pm", "Pg", "Qb"), "axial": ("pressure", "Qm", "Qb")}.get(self.body, in_a_plate)
        return tuple(load for load in loads if load[0] != "Q" or self.secondary or not self.c)

    def end_stress(self, pressure: float) -> float:
        return pressure * self.r_i**2 / (self.r_o**2 - self.r_i**2)

    def load(self, factor: float = 1.0) -> Load:
        """The load at a point of its path."""
        hoop, others = PATHS[self.path]
        load = Load(*(factor * stress for stress in others))._replace(pressure=factor * hoop / (self.r_i / B + 0.5))
        return load._replace(Pm=-self.end_stress(load.pressure)) if self.path == "open" else load

    def radius(self, y: Array) -> Array:
        return self.r_i + y if self.face == "internal" else self.r_o - y

    def bend(self, flat: Array) -> Array:
        """Flat points, where they are in the body."""
        if self.body == "plate":
            return flat
        x, y, z = flat.T
        r = self.radius(y)
        if self.body == "girth":
            return np.stack([r * np.sin(x / self.r_flaw), r * np.cos(x / self.r_flaw), z], 1)
        return np.stack([x, r * np.cos(z / self.r_flaw), r * np.sin(z / self.r_flaw)], 1)

    def depth(self, points: Array) -> Array:
        """y of points in the body."""
        if self.body == "plate":
            return points[..., 1]
        r = np.hypot(points[..., 1], points[..., 0 if self.body == "girth" else 2])
        return r - self.r_i if self.face == "internal" else self.r_o - r
