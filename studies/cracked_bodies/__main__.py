"""The study behind xlfad's finite element factors: `python -m studies.cracked_bodies`, from the repository's root.

It solves each case that results.jsonl lacks, so it can be stopped and started again; delete that file to solve them
all. It needs the extra `study` and CalculiX's `ccx`. It then prints the coefficients for
xlfad/mechanics/fitted_factors, and the checks and tables of docs/finite-elements.md, and draws that page's plot.

Some equations build on others, so after copying new coefficients, run it again until they no longer change.
"""

from itertools import chain

from studies.cracked_bodies import checks, fitting, large_scale, plan, plot, results, runs, summary
from studies.cracked_bodies.comparison import compared
from studies.cracked_bodies.held_out import held_out

if __name__ == "__main__":
    runs.complete(chain(plan.fitted(), plan.checks(), held_out()))
    stored = results.read()
    for equation, asked in fitting.needs(compared(stored, plan.fitted())).items():
        print(f"{equation.__module__.rpartition('.')[2]}.{equation.__name__}: k = {fitting.coefficients(asked)}")
    print(f"\nK from Irwin's ellipse: {checks.from_irwin(stored):.2%}")
    print(f"K from the infinite plates: {checks.from_infinite_plates(stored):.2%}")
    print("From a finer mesh: K {:.2%}, failing load {:.2%}".format(*checks.from_finer_mesh(stored)))
    print(f"K_J from CalculiX: {checks.from_calculix(stored):.2%}\n")
    every = summary.outcomes(stored)
    print(*summary.table(every), "", *large_scale.table(), sep="\n")
    print(f"\nCalibrated K within 1.2 of the computed one: {summary.share_of_K_within(every, 1.2):.0%}")
    plot.draw(every)
