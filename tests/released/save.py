"""`python -m tests.released.save` keeps a filled workbook of each template, in today's format, for ever.

It writes only those that are missing, so a saved one is never rebuilt.
"""

from pathlib import Path

from xlfad.assessment.keys import PRIMARY_LOADS
from xlfad.base.files import write_atomically
from xlfad.sheets.calculation.designs import DESIGNS
from xlfad.sheets.catalogue import templates
from xlfad.sheets.fill import fill
from xlfad.sheets.stamp import FORMAT_VERSION

FOLDER = Path(__file__).with_name(f"format-{FORMAT_VERSION}")
FIELDS = {"project": "=Bridge 12", "revision": "B"}


def main(folder=FOLDER):
    folder.mkdir(exist_ok=True)
    for name in templates():
        if not (path := folder / f"{name}.xlsx").exists():
            example = DESIGNS[name].example if name in DESIGNS else {}
            eased = {key: value / 2 for key, value in example.items() if key in PRIMARY_LOADS}
            filled = fill(name, FIELDS | eased)
            assert filled.ok, filled.result.report()
            write_atomically(path, filled.data)
            print(path)


if __name__ == "__main__":
    main()
