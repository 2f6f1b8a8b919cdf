"""The files that describe a structure's service, read together."""

from xlfad.base.errors import FileProblem, Refusal
from xlfad.growth.service import Service
from xlfad.register.service.columns import FileChoices
from xlfad.register.service.record import read_record
from xlfad.register.service.tables import read_curve, read_spectrum


def read_service(record: str | None, spectrum: str | None, curve: str | None, reading: FileChoices) -> Service:
    """Each argument is a file's name, which may end in `#` and the name of a sheet."""
    if record and spectrum:
        raise FileProblem("--record and --spectrum are both given; give only one of them.")
    service = Service()
    for name, read in ((record, read_record), (spectrum, read_spectrum), (curve, read_curve)):
        if name is not None:
            try:
                read(name, reading, service)
            except Refusal as refusal:
                raise FileProblem(f"{name}: {refusal}.") from None
    service.E = reading.E if reading.has_strain else None
    return service
