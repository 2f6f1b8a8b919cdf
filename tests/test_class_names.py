"""A name means one thing throughout the package."""

import re
from collections import defaultdict

from tests.conftest import ROOT


def test_no_two_classes_share_a_name():
    homes = defaultdict(list)
    for path in (ROOT / "xlfad").rglob("*.py"):
        for name in re.findall(r"^ *class _*(\w+)[(:\[]", path.read_text(encoding="utf-8"), re.MULTILINE):
            homes[name].append(path.relative_to(ROOT).as_posix())
    assert len(homes) > 100
    assert {name: paths for name, paths in homes.items() if paths[1:]} == {}
