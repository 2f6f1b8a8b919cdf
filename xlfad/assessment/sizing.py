"""A sizing allowance must not rescue a flaw.

The true size lies between the measured one and the one with its allowances, and the larger flaw need not be the worse.
At a weld toe the surface point often governs, and its K falls as the flaw grows longer.
"""

from itertools import combinations

from xlfad.mechanics.declarations import Companion, Form

ALLOWANCES = ("sizing_a", "sizing_c")


def _question(left_out: tuple[str, ...]) -> str:
    """What is asked about a flaw that fails without some allowances."""
    keys = " and ".join(left_out)
    return (
        f"the flaw fails without {keys}, though the larger flaw passes; the true size may be either, so assess the "
        f"flaw without {keys}"
    )


COMPANIONS = tuple(
    Companion(
        f"without {' and '.join(keys)}", _question(keys), " ".join(keys), changed=dict.fromkeys(keys, Form(lambda: 0.0))
    )
    for count in (1, 2)
    for keys in combinations(ALLOWANCES, count)
)
