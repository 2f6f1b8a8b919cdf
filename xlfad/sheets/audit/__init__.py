"""Auditing a workbook: its stored results, its template's formulas, and the validity of its inputs."""

from xlfad.sheets.audit.alterations import altered_formulas, caution
from xlfad.sheets.audit.findings import Audit, AuditSection, audit
from xlfad.sheets.audit.record import seal

__all__ = ["Audit", "AuditSection", "altered_formulas", "audit", "caution", "seal"]
