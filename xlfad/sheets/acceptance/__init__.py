"""The acceptance template."""
