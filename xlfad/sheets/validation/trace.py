"""The sheet that follows one chosen pair from its load and CTOD to its distance from the line."""

from xlfad.base.measures import Measure
from xlfad.sheets.kit import Page, quote
from xlfad.validation.variants import RECOMPUTED

RESULT_NUMBER = Measure("CTOD result of its batch: 1, 2…", low=1, high=99)
# Quantity, description, unit and how it follows. Each is a row of the working of every flaw type.
ROWS = (
    ("Pm", "Primary membrane stress", "MPa", "load / (B W), or from the hot-spot stress"),
    ("s_ref", "Reference stress", "MPa", ""),
    ("sy_line", "Yield strength for Lr and the line", "MPa", "min(sy, sy_weld)"),
    ("Lr", "Load ratio", "", "s_ref / sy_line"),
    ("Qm", "Residual membrane stress", "MPa", "Table 4"),
    ("Kp_deepest", "K from primary stress", "MPa√m", "Eq. 12"),
    ("Ks_deepest", "K from secondary stress", "MPa√m", "Eq. 12"),
    ("rho", "Plasticity correction", "", ""),
    ("ctod", "Critical CTOD", "mm", ""),
    ("Kmat_test", "Toughness as tested", "MPa√m", "Eqs. 4, 5"),
    ("Kmat_c_deepest", "Toughness at the flaw's constraint", "MPa√m", "Eq. 6 or 7"),
    ("Kmat", "Toughness at the flaw", "MPa√m", "Eqs. 8 to 10"),
    ("Kr", "Fracture ratio", "", "(Kp + Ks) / Kmat + rho"),
    ("r_F", "Distance from the origin to the point", "", "√(Lr² + Kr²)"),
    ("r_FAL", "Distance from the origin to the line", "", "at the point's polar angle"),
    ("d", "Radial distance, positive outside the line", "", "r_F − r_FAL"),
)


def write(page: Page) -> None:
    """Lay out the sheet."""
    page.banner("Trace", "One row of the Points sheet, step by step")
    code = page.input("code", "Code of the test", "1")
    number = page.input("result", RESULT_NUMBER.description, 1, RESULT_NUMBER)
    variant = page.input("variant", "Variant", "wallin-30", RECOMPUTED)
    page.heading("Its rows in the tables, counting the header")
    test = page.result(None, "Row of the test", f'=MATCH({code}&"",INDEX(tests,0,1),0)', digits="0")
    first = f"MATCH(INDEX(tests,{test},2),INDEX(results,0,1),0)"
    result = page.result(None, "Row of the CTOD result", f"={first}+{number}-1", digits="0")
    pair = f"test_keys,INDEX(tests,{test},0),result_keys,INDEX(results,{result},0)"
    page.heading("Working")
    for name, description, unit, equation in ROWS:
        formula, symbol = f"=FAD_TEST_POINT({pair},{quote(name)},{variant})", name.removesuffix("_deepest")
        digits = "0.0" if unit.startswith("MPa") else "0.000"
        page.result(symbol, description, formula, unit=unit, equation=equation, digits=digits, bold=name == "d")
    page.gap()
    page.status(f'=FAD_WHY("FAD_TEST_POINT",{pair},"d",{variant})', lines=3)
