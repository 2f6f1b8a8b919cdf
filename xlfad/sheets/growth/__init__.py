"""The templates of fatigue growth and of tearing."""
