"""A second implementation of the assessment, against which xlfad is tested.

It was written from the sources and docs/method.md before xlfad's own equations were read. It is scalar, uses `math`
alone, imports nothing of xlfad, and searches by brute force. It checks no input and no validity limit. Keep it so: a
change here follows a source, never xlfad's code.

A case has xlfad's keys, and a result has its names for the quantities:

>>> from tests import second_opinion
>>> case = dict(flaw="surface", a=5, c=15, B=25, W=200, Pm=200, sy=355, su=510, E=207_000, Kmat=100)
>>> result = second_opinion.assess(**case)
>>> round(result["K_deepest"], 4), round(result["Lr"], 5)  # ffseval 1.4.1 gives 25.8417
(25.8417, 0.60906)
"""

from tests.second_opinion.assessment import assess
from tests.second_opinion.searches import critical, radial_distance, reserve_factor

__all__ = ["assess", "critical", "radial_distance", "reserve_factor"]
