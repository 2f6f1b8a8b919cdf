"""Calculating workbooks with no office program."""

from xlfad.hosts.headless.problems import Uncalculated
from xlfad.hosts.headless.recalculation import Evaluation, Recalculation, evaluate, recalculate

__all__ = ["Evaluation", "Recalculation", "Uncalculated", "evaluate", "recalculate"]
