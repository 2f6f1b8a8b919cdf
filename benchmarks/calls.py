"""What xlfad itself spends on a call from a cell. benchmarks/server.py adds the way from Excel and back."""

import itertools
import time
from collections.abc import Callable

from xlfad import cells

ROWS = 10_000
QUANTITIES = ("Lr", "Kr", "FAL", "K", "K_deepest", "K_surface", "Kmat", "rho", "s_ref", "acceptable")
_depths = (5 + step * 1e-6 for step in itertools.count())


def call(name: str, *arguments: object) -> None:
    if reason := cells.call(name, arguments).reason:
        raise SystemExit(f"{name} was refused, so its time would mean nothing: {reason}")


def new_case() -> tuple[tuple[object, object], ...]:
    """A surface flaw that has not been assessed before."""
    sizes = {"flaw": "surface", "a": next(_depths), "c": 15.0, "B": 25.0, "W": 200.0}
    return tuple({**sizes, "Pm": 200.0, "Pb": 50.0, "Qm": 100.0, "sy": 355.0, "su": 510.0, "Kmat": 100.0}.items())


def milliseconds(work: Callable[[], object], count: int) -> float:
    """The CPU time of one piece of work, from the best of five rounds."""
    work()
    rounds = []
    for _ in range(5):
        start = time.process_time()
        for _ in range(count):
            work()
        rounds.append(time.process_time() - start)
    return 1000 * min(rounds) / count


def main() -> None:
    known = new_case()
    column = tuple((1.2 * row / ROWS,) for row in range(ROWS))

    def read_all() -> None:
        case = new_case()
        for quantity in QUANTITIES:
            call("FAD_ASSESS", case, quantity)

    line = milliseconds(lambda: call("FAD_FAL", 0.5, 355.0, 510.0, None, None, None), 2000)
    print(f"FAD_FAL: {line:.3f} ms (aim: at most 0.2)")
    first = milliseconds(lambda: call("FAD_ASSESS", new_case(), "acceptable"), 200)
    print(f"FAD_ASSESS, the verdict of a new case: {first:.2f} ms (aim: at most 2)")
    again = milliseconds(lambda: call("FAD_ASSESS", known, "acceptable"), 2000)
    print(f"FAD_ASSESS, another cell on the same case: {again:.3f} ms, {again / first:.0%} of the first")
    shared = milliseconds(read_all, 100)
    print(f"FAD_ASSESS, {len(QUANTITIES)} quantities of a new case: {shared:.2f} ms, {shared / first:.1f} times one")
    reserve = milliseconds(lambda: call("FAD_ASSESS", new_case(), "reserve_factor"), 50)
    print(f"FAD_ASSESS, the reserve factor of a new case, which is a search: {reserve:.2f} ms")
    ranged = milliseconds(lambda: call("FAD_FAL", column, 355.0, 510.0, None, None, None), 10)
    print(
        f"FAD_FAL, {ROWS} rows in one call: {ranged:.1f} ms, {ROWS * line / ranged:.0f} times as fast as a call a row"
    )


if __name__ == "__main__":
    main()
