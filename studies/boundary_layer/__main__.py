"""The boundary layer study behind xlfad's α and k: `python -m studies.boundary_layer`, from the repository's root.

It makes each run that results.csv lacks, so it can be stopped and started again; delete that file to rerun them all.
The runs need CalculiX's `ccx` (Debian: calculix-ccx). It then prints the coefficients for
xlfad/mechanics/constraint_gain.py, and the checks of the shipped ones for docs/constraint.md.
"""

from studies.boundary_layer import checks, fitting, runs

if __name__ == "__main__":
    runs.complete()
    results = runs.read()
    for name, fit in fitting.fitted(results).items():
        print(f"{name} = {fit}")
    print(f"\n{checks.summary(results)}")
