"""Reading the files of `--record`, `--spectrum` and `--growth-curve`."""

from xlfad.register.service.columns import Reading
from xlfad.register.service.files import read_service

__all__ = ["Reading", "read_service"]
