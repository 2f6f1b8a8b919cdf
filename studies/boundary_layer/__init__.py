"""The toughness gained from a negative T-stress, by finite elements."""
