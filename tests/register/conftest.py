from pathlib import Path

import openpyxl
import pytest

from tests.register.registers import COMMON, rows_of_text


@pytest.fixture
def batch(cli, tmp_path):
    """Run `xlfad batch` on text, bytes, a workbook or a path. The printed results are the run's `rows`."""

    def run(register, *arguments, common=COMMON, name="register.csv"):
        path = register if isinstance(register, Path) else tmp_path / name
        if isinstance(register, openpyxl.Workbook):
            register.save(path := path.with_suffix(".xlsx"))
        elif not isinstance(register, Path):
            path.write_bytes(register.encode() if isinstance(register, str) else register)
        done = cli("batch", path, *common, *arguments)
        done.rows = [] if "-o" in arguments else rows_of_text(done.out)
        return done

    return run
