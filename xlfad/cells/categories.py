"""Where each cell function stands in the function wizard and the reference."""

MAIN = "Main functions"
INTERNAL = "Used by the templates"
_DEFAULT = "Assessment"

# What most people need, in the order in which the reference introduces them.
MAIN_FUNCTIONS = (
    *("FAD_ASSESS", "FAD_CRITICAL", "FAD_REGISTER", "FAD_VARY", "FAD_TOLERABLE", "FAD_WHY", "FAD_STATUS"),
    *("FAD_FAL", "FAD_K", "FAD_SREF", "FAD_MK", "FAD_LIFE", "FAD_ACCEPTANCE"),
    *("FAD_KMAT_CTOD", "FAD_KMAT_J", "FAD_KMAT_CHARPY", "FAD_MOTE", "FAD_T0", "FAD_MC_KMAT"),
    *("FAD_PF", "FAD_SAFETY_FACTOR"),
)
# By a word in the name of the module of `topics` that declares them. Any other module's functions are the default's.
_MODULES = {
    _DEFAULT: (),
    "Toughness": ("ductile", "master_curve", "material", "toughness_tests"),
    "Constraint": ("ainsworth", "constraint", "iso27306", "weibull_stress"),
    "Fatigue, tearing, creep": ("fatigue", "growth", "life", "tearing"),
    "Probability and safety": (
        *("large_scale_tests", "model_uncertainty", "partial_factors", "probability", "published", "safe_values"),
    ),
}
CATEGORIES = (MAIN, *_MODULES, INTERNAL)


def in_wizard(category: str) -> str:
    """A category's heading in Excel's function wizard."""
    return "xlfad" if category == MAIN else f"xlfad: {category}"


def category_of(name: str, module: str) -> str:
    """The category of a function that users call.

    >>> category_of("FAD_MC_K0", "xlfad.cells.topics.master_curve")
    'Toughness'
    """
    if name in MAIN_FUNCTIONS:
        return MAIN
    topic = module.rpartition(".")[2]
    return next((category for category, words in _MODULES.items() if any(word in topic for word in words)), _DEFAULT)
