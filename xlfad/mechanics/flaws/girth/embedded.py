"""An elliptical girth flaw inside the wall of a pipe.

K and the reference stress are those of a plate as wide as the circumference: BS 7910:2013, M.7.3.6 and P.10.6.
"""

from dataclasses import replace

from xlfad.mechanics import pipe_stress
from xlfad.mechanics.declarations import GIRTH, PIPE, TWO_FACED, Flaw, alias
from xlfad.mechanics.flaws import common_steps as common
from xlfad.mechanics.flaws import embedded as plate
from xlfad.mechanics.flaws.girth import axial_stress, circumference
from xlfad.mechanics.flaws.girth.surface import WITHIN_CIRCUMFERENCE

FLAW = Flaw(
    name="girth-embedded",
    description="Girth embedded flaw in a pipe",
    kind="embedded",
    dimensions=plate.FLAW.dimensions | axial_stress.DIMENSIONS,
    points=plate.FLAW.points,
    traits=frozenset({PIPE, GIRTH, TWO_FACED}),
    load_stated=axial_stress.LOAD_STATED,
    geometry=(*circumference.STEPS, *plate.FLAW.geometry),
    stresses=(*axial_stress.IN_THE_WALL, alias("Sm_K", "Sm_nominal"), alias("Sb_K", "Sb")),
    collapse=plate.FLAW.collapse,
    front=plate.FLAW.front,
    recharacterised=replace(plate.AS_SURFACE_FLAW, flaw="girth-surface"),
    limits=(
        *pipe_stress.LIMITS,
        axial_stress.OPEN_ENDS,
        WITHIN_CIRCUMFERENCE,
        *plate.LIMITS,
        circumference.most_of_the_way_round(plate.WIDTH_LIMIT),
    ),
    rules=(pipe_stress.FACE_RULE,),
    accuracy=common.verified("hoop stress or a thin ligament brings failure early"),
)
