"""Fatigue growth and ductile tearing: the assessment repeated as the flaw grows. docs/growth.md is the manual."""
