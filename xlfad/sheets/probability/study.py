"""What a probability sheet holds when it is laid out."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from xlfad.sheets.kit import Grid, Style, Value, styles


class CalculatedInput(str):
    """An input that the example calculates. Any other text stays text."""


@dataclass(frozen=True)
class WorkedExample:
    """`inputs` go by key, and hold the means. `variables` are rows of the table without their means."""

    inputs: Mapping[str, Value]
    variables: Sequence[Sequence[Value]]
    correlation: Sequence[Sequence[Value]] = ()
    fields: Mapping[str, str] = field(default_factory=dict)


def enter(page: Grid, row: int, column: int, value: Value, style: Style = styles.INPUT) -> None:
    """Write an input cell."""
    if isinstance(value, CalculatedInput):
        page.formula(row, column, value, style.but(num_format="0.000"))
    else:
        page.put(row, column, value, style)


EXAMPLE = WorkedExample(
    inputs={
        **{"flaw": "surface", "a": 5, "c": 15, "B": 25, "W": 500, "Pm": 200, "sy": 390, "su": 540, "plateau": True},
        **{"residual": "heat-treated", "Kmat": 220, "B_specimen": 25},
        **{"target_beta": 3.8, "vary": "a", "keep_aspect": True},
    },
    variables=[
        ("Pm", "gumbel", 20),
        ("sy", "lognormal", 25),
        ("su", "lognormal", 27),
        ("Kmat", "master-curve"),
        ("a", "lognormal", 1),
    ],
    correlation=[("sy", "su", 0.6)],
    fields={"project": "Worked example", "component": "Stress-relieved plate with a measured surface flaw (invented)"},
)
