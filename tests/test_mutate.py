"""The script that changes code at random, on a package whose gap is known."""

import os
import subprocess
import sys

import pytest

from tests.conftest import ROOT


@pytest.mark.skipif(not hasattr(os, "fork"), reason="the script forks")
def test_it_finds_the_untested_coefficient_and_writes_nothing(tmp_path):
    (tmp_path / "law.py").write_text("SLOPE = 2.5\nUNTESTED = 7.5\n")
    (tmp_path / "test_law.py").write_text("import law\n\ndef test_slope():\n    assert law.SLOPE == 2.5\n")
    command = [sys.executable, ROOT / "tools" / "mutate.py", "law.py", "--tests", "test_law.py"]
    lines = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, check=True).stdout.splitlines()
    assert sorted(line.split()[:3] for line in lines[:-1]) == [
        ["caught", "law.py:1:8", "2.5"],
        ["missed", "law.py:2:11", "7.5"],
    ]
    assert sorted(path.name for path in tmp_path.iterdir()) == ["law.py", "test_law.py"]
