"""`xlfad calc` on 20 000 plain formulas in a new process, against one in which formualizer alone calculates them."""

import statistics
import tempfile
from itertools import product
from pathlib import Path

import xlsxwriter
from cold_start import compile_package, timed

FORMULAS = 20_000
REPEATS = 7
COLUMNS = {  # each is filled down beside a column of numbers
    "arithmetic": ["=A{row}*2+1"],
    "mixed": [
        "=A{row}*$A$1+1",
        "=SQRT(B{row})+A{row}^2",
        "=IF(C{row}>3,MAX(A{row},B{row}),0)",
        "=SUM(A{row}:D{row})",
        "=ROUND(E{row}/C{row},2)",
    ],
}
CALC = ["-m", "xlfad", "calc", "plain.xlsx"]
JOBS = {
    "": (
        ["-c", "import formualizer as f; f.Workbook.from_bytes(open('plain.xlsx', 'rb').read()).evaluate_all()"],
        CALC,
    ),
    ", saved": (
        ["-c", "import formualizer as f; f.recalculate_xlsx_file('plain.xlsx', 'bare.xlsx')"],
        [*CALC, "-o", "own.xlsx", "--force"],
    ),
}


def write(path: Path, formulas: list[str]) -> None:
    with xlsxwriter.Workbook(path) as workbook:
        sheet = workbook.add_worksheet()
        for row in range(1, FORMULAS // len(formulas) + 1):
            sheet.write_row(f"A{row}", [row / 1000, *(formula.format(row=row) for formula in formulas)])


def main() -> None:
    print(f"{f'Processor, median of {REPEATS}':<24}{'formualizer':>12}{'xlfad':>10}{'ratio':>8}")
    compile_package()
    for (name, formulas), (job, commands) in product(COLUMNS.items(), JOBS.items()):
        with tempfile.TemporaryDirectory() as folder:
            write(Path(folder, "plain.xlsx"), formulas)
            rounds = [[timed(arguments, folder) for arguments in commands] for _ in range(REPEATS)]
        bare, own = (statistics.median(cpu or elapsed for elapsed, cpu in runs) for runs in zip(*rounds, strict=True))
        print(f"{name + job:<24}{bare:>10.2f} s{own:>8.2f} s{own / bare:>8.1f}")


if __name__ == "__main__":
    main()
