"""The cases that the factors are fitted to: the corners and the interior of each flaw type's range."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import chain, cycle, product
from typing import Any

import numpy as np

from studies.cracked_bodies.case import B, Case

IN, OUT = FACES = "internal", "external"
HIGH, LOW = "S355", "X70"  # hardening


def sized(flaw: str, path: str = "", steel: str = HIGH, **more: Any) -> Case:
    """A case with its sizes rounded to four figures."""
    rounded: dict[str, Any] = {k: v if isinstance(v, str | bool) else float(f"{v:.4g}") for k, v in more.items()}
    return Case(flaw, path=path, steel=steel, **rounded)


def in_pipe(flaw: str, face: str, r_B: float, a_B: float, a_c: float, *path: str) -> Case:
    """A surface flaw, or with a/c = 0 an extended one."""
    return sized(flaw, *path, face=face, r_i=r_B * B, a=a_B * B, c=a_c and a_B * B / a_c)


def in_plate(flaw: str, a_B: float, a_c: float, c_W: float, *path: str, clamped: bool = False) -> Case:
    """A surface or corner flaw. With c/W = 0 the plate is wide."""
    c = a_B * B / a_c
    return sized(flaw, *path, a=a_B * B, c=c, W=c / c_W if c_W else 20 * max(c, B), clamped=clamped)


def buried(d_B: float, a_d: float, a_c: float, *path: str, c_W: float = 0.0) -> Case:
    """An embedded flaw in a plate, whose centre is at the depth d."""
    a = a_d * d_B * B
    return sized("embedded", *path, a=a, c=a / a_c, p=d_B * B - a, W=a / a_c / c_W if c_W else 20 * max(a / a_c, B))


def buried_in_pipe(body: str, face: str, r_B: float, d_B: float, a_d: float, a_c: float, *path: str) -> Case:
    flaw = buried(d_B, a_d, a_c, *path)
    return sized(f"{body}-embedded", *path, a=flaw.a, c=flaw.c, p=flaw.p, face=face, r_i=r_B * B)


def through_plate(flaw: str, lost: float, *path: str, hole: float = 0.0, clamped: bool = False) -> Case:
    """A flaw that takes a share `lost` of the width. A hole takes a share `hole` of that."""
    W = 20 * B / min(1, 5 * lost * (1 - hole))
    a = lost * (1 - hole) * W / (1 if flaw == "edge" else 2)
    return sized(flaw, *path, a=a, D=lost * hole * W, W=W, clamped=clamped)


def girth_through(r_B: float, share: float, *path: str) -> Case:
    """A flaw that takes this share of the circumference."""
    return sized("girth-through", *path, r_i=r_B * B, a=share * np.pi * (r_B + 0.5) * B)


def axial_through(r_B: float, shell: float, *path: str) -> Case:
    """A flaw with this shell parameter λ."""
    return sized("axial-through", *path, r_i=r_B * B, a=shell * np.sqrt(r_B + 0.5) * B)


# fmt: off
_GIRTH_PATHS = (
    (OUT, 30, 0.3, 0.0625, "tension", LOW), (OUT, 30, 0.3, 0.0625, "pressure", LOW), (OUT, 100, 0.5, 0.0625, "tension"),
    (OUT, 30, 0.5, 0.1, "pressure"), (OUT, 10, 0.3, 0.2, "pressure"), (OUT, 500, 0.5, 0.025, "tension", LOW),
    (OUT, 500, 0.8, 0.05, "tension"), (OUT, 500, 0.2, 0.025, "tension", LOW), (OUT, 500, 0.5, 0.05, "pressure", LOW),
    (IN, 500, 0.8, 0.3, "tension", LOW), (OUT, 100, 0.8, 0.025, "pressure"), (IN, 100, 0.5, 0.025, "biaxial", LOW),
    (OUT, 100, 0.1, 0.1, "pressure", LOW), (OUT, 30, 0.1, 1, "biaxial"), (OUT, 30, 0.8, 1, "pressure", LOW),
    (OUT, 100, 0.65, 0.15, "moment", LOW), (OUT, 30, 0.8, 0.1, "tension", LOW), (IN, 30, 0.8, 0.2, "biaxial"),
    (OUT, 30, 0.5, 0.3, "biaxial", LOW), (OUT, 30, 0.15, 0.025, "pulled", LOW), (OUT, 10, 0.5, 0.05, "tension", LOW),
    (IN, 10, 0.8, 0.05, "pressure", LOW), (OUT, 10, 0.5, 0.4, "tension", LOW), (OUT, 10, 0.2, 0.025, "bent", LOW),
    (OUT, 10, 0.8, 0.3, "moment"), (OUT, 2.5, 0.2, 0.1, "pressure", LOW), (IN, 2.5, 0.2, 0.1, "pressure"),
    (IN, 2.5, 0.5, 0.5, "biaxial", LOW), (OUT, 2.5, 0.8, 0.2, "tension", LOW), (IN, 2.5, 0.8, 0.2, "pressure", LOW),
    (OUT, 2.5, 0.5, 0.1, "moment"), (IN, 2.5, 0.8, 1, "tension"), (OUT, 30, 0.3, 0.1, "pushed", LOW),
    (OUT, 10, 0.3, 0.2, "tension"), (OUT, 10, 0.3, 0.2, "moment"), (OUT, 30, 0.3, 0.0625, "tension"),
    (OUT, 30, 0.5, 0.1, "tension"), (OUT, 30, 0.3, 0.0625, "pressure"), (IN, 30, 0.3, 0.1, "pressure"),
    (OUT, 30, 0.3, 0.0625, "moment"),
)
_AXIAL_PATHS = (
    (IN, 10, 0.2, 1, "pressure"), (IN, 10, 0.5, 0.5, "pressure"), (IN, 10, 0.8, 1, "pressure"),
    (OUT, 10, 0.5, 0.2, "pressure"), (OUT, 30, 0.2, 0.0625, "pressure"), (IN, 2.5, 0.8, 1, "pressure", LOW),
    (OUT, 2.5, 0.8, 0.1, "pressure", LOW), (IN, 10, 0.8, 0.1, "pressure", LOW), (OUT, 30, 0.5, 0.025, "open", LOW),
    (OUT, 30, 0.8, 0.3, "open"), (OUT, 100, 0.5, 0.1, "open", LOW), (OUT, 100, 0.65, 0.02, "open", LOW),
)
_SURFACE_PATHS = (
    (0.2, 0.2, 0, "tension"), (0.5, 0.4, 0, "tension"), (0.3, 0.2, 0, "bending"), (0.5, 0.1, 0, "tension", LOW),
    (0.8, 1, 0, "tension", LOW), (0.3, 0.025, 0, "tension", LOW), (0.6, 0.02, 0, "tension", LOW),
    (0.5, 0.3, 0, "mixed", LOW), (0.7, 0.5, 0.4, "tension"), (0.3, 1, 0.4, "tension", LOW),
    (0.05, 0.3, 0, "bending", LOW),
)
_EMBEDDED_PATHS = (
    (0.25, 0.8, 0.25, "tension"), (0.1, 0.75, 0.2, "tension"), (0.1, 0.8, 1, "tension"), (0.1, 0.8, 1, "tension", LOW),
    (0.5, 0.8, 0.5, "tension", LOW), (0.1, 0.8, 1, "bending", LOW), (0.25, 0.8, 1, "tension", LOW),
)
_PIPE_EMBEDDED_PATHS = (
    ("girth", OUT, 10, 0.25, 0.6, 0.5, "pressure"), ("axial", OUT, 10, 0.25, 0.8, 0.5, "open", LOW),
    ("girth", OUT, 10, 0.15, 0.8, 1, "biaxial", LOW), ("axial", IN, 2.5, 0.25, 0.8, 1, "pressure"),
)
_CORNER_PATHS = (
    (0.2, 1, 0, "tension", LOW), (0.5, 0.2, 0, "tension", LOW), (0.8, 1, 0, "tension"), (0.8, 0.2, 0, "tension", LOW),
    (0.4, 0.05, 0, "tension"), (0.3, 0.5, 0, "bending", LOW), (0.8, 1, 0.5, "tension"),
)
# fmt: on


# A random case that a first fit passed at 1.036 times its failing load.
_ONCE_HELD_OUT = Case("embedded", a=2.616, c=9.543, p=0.9268, W=400.0, path="mixed", steel=LOW)


def _pipe_surface(flaw: str, paths: tuple[tuple[Any, ...], ...]) -> Iterator[Case]:
    yield from (in_pipe(flaw, *sizes) for sizes in paths)
    yield from (in_pipe(flaw, *sizes) for sizes in product(FACES, (5, 15, 50), (0.2, 0.5, 0.8), (0.1, 0.3, 1)))
    thick = product(FACES, (2.5,), (0.2, 0.5, 0.8), (0.15, 0.4, 2))
    long = product(FACES, (20,), (0.2, 0.5, 0.75), (0.03, 0.15))
    thin = product((OUT,), (200,), (0.35, 0.65), (0.02, 0.08))
    yield from (replace(in_pipe(flaw, *sizes), secondary=True) for sizes in chain(thick, long, thin))


def _narrow(flaw: str, sizes: Iterable[tuple[float, float, float]]) -> Iterator[Case]:
    """Flaws in a bar, down to the 5 mm that is xlfad's least width."""
    return (case for one in sizes if (case := in_plate(flaw, *one)).W >= 5)


def _plate_surface() -> Iterator[Case]:
    usual = product((0.2, 0.4, 0.6, 0.8), (0.2, 0.4, 0.6, 1))
    for a_B, a_c in chain(usual, product((0.1, 0.3, 0.5, 0.75), (0.02, 0.05, 0.1, 2)), ((0.05, 0.3), (0.05, 1))):
        yield in_plate("surface", a_B, a_c, 0)
    for a_B, a_c in product((0.3, 0.8), (0.1, 1)):
        yield in_plate("surface", a_B, a_c, 0.4)
    narrow = product((0.1, 0.5), (0.4, 1, 2), (0.2, 0.3, 0.4))
    yield from _narrow("surface", narrow)
    yield from (in_plate("surface", *sizes, 0) for sizes in product((0.4, 0.6, 0.7), (0.1, 0.15, 0.25)))
    for a_B, a_c, c_W, *path in _SURFACE_PATHS:
        yield in_plate("surface", a_B, a_c, c_W, *path, clamped=bool(c_W))
    yield from (in_plate("surface", 0.3, 0.1, 0.25, "tension", clamped=held) for held in (False, True))


def _corner() -> Iterator[Case]:
    for a_B, a_c in product((0.1, 0.45, 0.75), (0.03, 0.1, 0.2, 0.5, 1, 2)):
        yield in_plate("corner", a_B, a_c, 0)
    for a_B, a_c in product((0.3, 0.8), (0.2, 1)):
        yield in_plate("corner", a_B, a_c, 0.5)
    narrow = product((0.1, 0.5), (0.5, 2), (0.15, 0.3, 0.5))
    yield from _narrow("corner", narrow)
    for a_B, a_c, c_W, *path in _CORNER_PATHS:
        yield in_plate("corner", a_B, a_c, c_W, *path, clamped=bool(c_W))


def _embedded() -> Iterator[Case]:
    yield from (buried(*sizes) for sizes in product((0.1, 0.25, 0.5), (0.3, 0.6, 0.8), (0.2, 0.5, 1)))
    yield from (buried(0.05, 0.8, 0.1), buried(0.05, 0.8, 0.2), buried(0.05, 0.7, 0.2))
    yield from (
        buried(0.1, 0.8, 2),
        buried(0.5, 0.8, 2),
        buried(0.5, 0.8, 0.5, c_W=0.25),
        buried(0.2, 0.5, 1, c_W=0.25),
    )
    pipes = (IN, 5), (OUT, 5), (OUT, 20)
    for body, pipe, a_d, a_c in product(("girth", "axial"), pipes, (0.5, 0.8), (0.2, 1)):
        yield buried_in_pipe(body, *pipe, 0.25, a_d, a_c)
    for body, face in product(("girth", "axial"), FACES):
        yield replace(buried_in_pipe(body, face, 2.5, 0.3, 0.8, 0.4), secondary=True)


def _straight() -> Iterator[Case]:
    steels, depths = cycle((LOW, HIGH)), (0.05, 0.2, 0.4, 0.6)
    for a_B, path, steel in product(depths, ("tension", "bending", "mixed"), (LOW, HIGH)):
        yield sized("extended", path, steel, a=a_B * B)
        if path == "tension":
            yield sized("extended", path, steel, a=a_B * B, clamped=True)
    for face, r_B, a_B, path in product(FACES, (2.5, 10, 60, 500), depths, ("pressure", "open")):
        yield in_pipe("axial-extended", face, r_B, a_B, 0, path, LOW if path == "open" else HIGH)
    for a_B in (0.3, 0.5, 0.7, 0.75):  # beyond 0.6 for the sake of very long surface flaws
        yield from (in_pipe("axial-extended", OUT, r_B, a_B, 0, "open", LOW) for r_B in (10, 30, 500))
        yield sized("extended", a=a_B * B)
    for first, face in enumerate(FACES):
        for index, (r_B, a_B) in enumerate(product((2.5, 10, 60), depths), first):
            loaded = ("tension", "pressure", "biaxial")[index % 3], HIGH if a_B == 0.4 else LOW
            is_plastic = face == IN or a_B == 0.6 or (r_B, a_B) == (2.5, 0.05)
            yield in_pipe("girth-extended", face, r_B, a_B, 0, *(loaded if is_plastic else ()))
    for flaw, lost in product(("through", "double-edge"), (0.05, 0.2, 0.5, 0.8)):
        yield from (through_plate(flaw, lost, "tension", steel) for steel in (LOW, HIGH))
    for lost in depths:
        yield from (through_plate("edge", lost, "tension", next(steels), clamped=held) for held in (False, True))
        yield through_plate("edge", lost, "in-plane", next(steels))
    for lost, hole in product((0.1, 0.4, 0.8), (0.3, 0.7, 0.95)):
        yield through_plate("hole", lost, "tension", next(steels), hole=hole)
    for flaw in ("through", "double-edge", "edge"):
        yield through_plate(flaw, 0.3, "mixed", LOW)
    yield from (sized(flaw, "tension", a=20 * B, W=2000 * B) for flaw in ("through", "double-edge", "edge"))
    yield from (through_plate("hole", lost, "tension", LOW, hole=hole) for lost, hole in ((0.2, 0.98), (0.3, 0.87)))
    for r_B, shell in product((2.5, 10, 100), (0.6, 1.5, 3, 5)):
        yield axial_through(r_B, shell, "open" if shell in (0.6, 3) else "pressure", next(steels))
    paths = cycle(("pressure", "tension", "moment", "biaxial", "bent"))
    for r_B, share in product((2.5, 10, 100), (0.03, 0.12, 0.25, 0.5)):
        yield girth_through(r_B, max(share, 0.3 / r_B - 0.03), next(paths), LOW if share < 0.2 else next(steels))


def fitted() -> Iterator[Case]:
    """The cases, the most telling first."""
    yield from _pipe_surface("girth-surface", _GIRTH_PATHS)
    yield from _straight()
    yield from _plate_surface()
    yield from _pipe_surface("axial-surface", _AXIAL_PATHS)
    yield from _embedded()
    yield from (buried(*sizes) for sizes in _EMBEDDED_PATHS)
    yield _ONCE_HELD_OUT
    yield from _corner()
    yield from (buried_in_pipe(*sizes) for sizes in _PIPE_EMBEDDED_PATHS)


def refined() -> Iterator[Case]:
    """Some of them again, with a finer mesh."""
    cases = (
        in_pipe("girth-surface", OUT, 10, 0.3, 0.2, "pressure"),
        in_plate("surface", 0.5, 0.05, 0),
        in_plate("corner", 0.45, 0.5, 0),
        buried(0.1, 0.8, 0.2),
        sized("extended", "tension", LOW, a=0.4 * B),
        axial_through(10, 3),
        girth_through(100, 0.12),
    )
    return (replace(case, mesh=mesh) for case in cases for mesh in ("standard", "fine"))


def exact() -> Iterator[Case]:
    """Embedded flaws so small that the plate is an infinite body."""
    return (buried(0.5, 0.05, a_c) for a_c in (1, 0.2))


def in_calculix() -> Iterator[Case]:
    """Two of the cases again, by another program."""
    cases = (in_plate("surface", 0.5, 0.4, 0, "tension"), sized("through", "tension", a=2 * B, W=80 * B))
    return (replace(case, calculix=True) for case in cases)


def checks() -> Iterator[Case]:
    """The cases that verify the solver."""
    return chain(exact(), refined(), in_calculix())
