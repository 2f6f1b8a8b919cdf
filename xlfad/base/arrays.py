"""The numeric types that equations take and return, and picking elements out of them."""

from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

Array: TypeAlias = NDArray[np.float64]
Floats: TypeAlias = float | NDArray[np.floating[Any]]
Bools: TypeAlias = bool | np.bool_ | NDArray[np.bool_]


def picked(value: Any, shape: tuple[int, ...], index: Any) -> Any:
    """The elements of a value that a mask or an index of the whole shape selects. A single number stands for all."""
    if not np.ndim(value):
        return value
    return (value if value.shape == shape else np.broadcast_to(value, shape))[index]
