"""The symbol that is printed for a key, a step or a term. It follows from the name, unless `SYMBOLS` has it."""

import re
from collections.abc import Callable
from functools import cache

GREEK = {
    **{"alpha": "α", "beta": "β", "gamma": "γ", "delta": "δ", "epsilon": "ε", "zeta": "ζ", "eta": "η", "theta": "θ"},
    **{"kappa": "κ", "lam": "λ", "mu": "μ", "nu": "ν", "xi": "ξ", "rho": "ρ", "sigma": "σ", "tau": "τ", "phi": "φ"},
    **{"chi": "χ", "psi": "ψ", "omega": "ω", "Delta": "Δ", "Phi": "Φ"},
}
SYMBOLS = {
    # As BS 7910 writes them
    **{"sy": "σy", "su": "σu", "s_flow": "σf", "Ss": "σs", "zeta": "α″", "K": "KI", "Kp": "KIp", "Ks": "KIs"},
    **{"ctod": "δmat", "J": "Jmat", "luders_strain": "Δε", "FAL": "f(Lr)", "f_1": "f(1)", "reserve_factor": "FL"},
    **{"weld_offset": "e", "weld_peaking": "yp", "weld_span": "2l", "weld_B_other": "B₂", "toe_radius": "ρtoe"},
    # Ratios and roots, which are their own symbols
    **{"a_B": "a/B", "a_c": "a/c", "a_d": "a/(a+p)", "z_B": "z/B", "a_over_W_specimen": "(a/W)spec"},
    **{"root_pi_a": "√(πa)", "circumference": "ℓgirth"},
    "l": "ℓ",  # which in print would be taken for 1
    # Names that are words
    **{"Sm": "σm", "Sb": "σb", "sy_line": "σy,min", "su_line": "σu,min", "ro_n": "n", "ro_ratio": "εp/εe"},
    **{"sizing_a": "Δa", "sizing_c": "Δc", "load": "P", "pressure": "Pint", "M_global": "Mg", "pipe_OD": "Do"},
    **{"pipe_ovality": "ΔD", "weld_angle": "θw", "weibull_m": "m", "beta_ratio": "β", "safety_factor": "SF"},
    **{"chord_D": "Dc", "brace_d": "db", "brace_t": "tb", "brace_angle": "θb", "scf": "SCF", "stress_ratio": "Rmb"},
    **{"angle": "φ", "w_lost": "ω", "offset_share": "ηe", "notch_factor": "η", "shift": "ΔT", "T_stress": "T,input"},
    **{"service_T": "T,service", "mc_T0": "T₀", "mc_probability": "Pf", "K_B": "KB", "K_shelf": "K,shelf"},
    **{"charpy_T27J": "T₂₇J", "charpy_T40J": "T₄₀J", "charpy_J": "CVN", "charpy_B": "B,Charpy", "dT_small": "ΔT,small"},
    **{"gain_x": "xg", "gain_y": "yg", "gain_z": "zg", "gain_k": "kg", "gain_b1": "b₁", "gain_b2": "b₂"},
    **{"gain_flaw": "G,flaw", "gain_specimen": "G,specimen", "stretched": "σeq,t", "compressed": "σeq,c"},
}
AS_INPUT = ",input"  # marks a key while a step of the same name has another value
PRIME = "′"  # marks a quantity that is not quite the one that its symbol usually means
_LOWERED = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")
_NAME = re.compile(r"[A-Za-z]\w*")


@cache
def symbol(name: str) -> str:
    """A Greek letter's name becomes the letter, and `s_` is σ. What follows an underscore is a subscript.

    >>> print(*map(symbol, ["rho1", "s_ref", "f_theta", "Lr_max", "k_offset", "L_over_B", "sy_weld", "K_deepest"]))
    ρ₁ σref fθ Lr,max k,offset L/B σy,weld KI,deepest
    """
    if name in SYMBOLS:
        return SYMBOLS[name]
    if name.endswith(PRIME):
        return symbol(name.removesuffix(PRIME)) + PRIME
    if "_over_" in name:
        return "/".join(map(symbol, name.split("_over_")))
    stem, _, last = name.rpartition("_")
    if not stem:
        letters = name.rstrip("0123456789")
        return GREEK.get(letters, letters) + name[len(letters) :].translate(_LOWERED)
    head, subscript = "σ" if stem == "s" else symbol(stem), GREEK.get(last, last)
    if re.fullmatch(r"[a-z_]{4,}", head):  # a name in words has no symbol
        return name
    is_joined = len(head) == 1 and (len(subscript) <= 3 or not head.isascii())
    return head + ("" if is_joined else ",") + (subscript.translate(_LOWERED) if subscript.isdigit() else subscript)


def with_symbols(words: str, spelling: Callable[[str], str] = symbol) -> str:
    """A short expression such as a limit's label, with each name in it spelt as a symbol.

    >>> with_symbols("su/sy")
    'σu/σy'
    """
    return _NAME.sub(lambda name: spelling(name[0]), words)
