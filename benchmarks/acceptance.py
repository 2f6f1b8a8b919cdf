"""An acceptance table of 60 entries for a girth weld, without fatigue and with it. The aims are 2 s and 20 s."""

import time

from xlfad.acceptance import inspection_table
from xlfad.cells.topics.acceptance import USUAL_LENGTHS
from xlfad.sheets.acceptance.inputs import EXAMPLE

LIGAMENTS = (3, 5, 7)
CYCLED = {**EXAMPLE, "dPm": 30, "d_pressure": 2, "growth_law": "air", "cycles": 1e6}
CASES = {
    "without fatigue": (EXAMPLE, 2),
    "with fatigue": (CYCLED, 20),
    "with fatigue, growing through": ({**CYCLED, "grow_through": True}, 20),
}

if __name__ == "__main__":
    for label, (case, aim) in CASES.items():
        start = time.process_time()
        entries = inspection_table(case, USUAL_LENGTHS, LIGAMENTS).entries
        print(f"{len(entries)} entries {label}: {time.process_time() - start:.2f} s of processor time (aim {aim} s)")
