"""Templates, worked examples and audits."""
