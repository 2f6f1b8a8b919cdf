"""Text with `*` for any stretch, `?` for any character, and `~` before either to mean itself."""

import re
from functools import lru_cache


@lru_cache(maxsize=256)
def pattern(key: str) -> re.Pattern[str]:
    """Each `*` but the last takes the shortest stretch that will do, so the search never backtracks far."""
    pieces = [""]
    for token in re.findall(r"~[*?~]|.", key, re.DOTALL):
        if token == "*":
            pieces.append("")
        else:
            pieces[-1] += "." if token == "?" else re.escape(token[-1])
    middle = "".join(f"(?>.*?{piece})" for piece in pieces[1:-1])
    return re.compile(pieces[0] + middle + (f".*{pieces[-1]}" if pieces[1:] else ""), re.DOTALL | re.IGNORECASE)


def has_wildcards(key: str) -> bool:
    return "*" in key or "?" in key or "~" in key
