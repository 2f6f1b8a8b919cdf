"""Each release's number, with digests of its interface and of the results that it corrects.

`python -m tests.released.releases` adds today's number to releases.txt. It never changes a line that is there.
"""

import hashlib
import re
import sys
from pathlib import Path

import xlfad
from tests.released.interface import RECORD as INTERFACE

RECORD = Path(__file__).with_name("releases.txt")
CHANGELOG = Path(__file__).parents[2] / "CHANGELOG.md"


def sections(changelog):
    """The text under each release's heading, the newest first."""
    _, *parts = re.split(r"^## (.+)\n", changelog, flags=re.MULTILINE)
    return dict(zip(parts[::2], parts[1::2], strict=True))


def digests(interface, section):
    """Only the numbers and names in the corrections count, so that they can be reworded."""
    corrections = section.partition("### Corrected results")[2].partition("\n### ")[0]
    facts = sorted(re.findall(r"`[^`]+`|\d+(?:\.\d+)?|^- ", corrections, flags=re.MULTILINE))
    return [hashlib.sha256(" ".join(words).encode()).hexdigest()[:12] for words in (interface.split(), facts)]


def today():
    return digests(INTERFACE.read_text("utf-8"), sections(CHANGELOG.read_text("utf-8"))[xlfad.__version__])


def recorded():
    return {number: rest for number, *rest in map(str.split, RECORD.read_text("utf-8").splitlines())}


if __name__ == "__main__":
    if xlfad.__version__ in recorded():
        sys.exit(f"{xlfad.__version__} is released. Raise the number in xlfad/base/version.py and in CHANGELOG.md.")
    with RECORD.open("a", encoding="utf-8", newline="\n") as file:
        print(xlfad.__version__, *today(), file=file)
