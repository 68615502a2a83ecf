"""The transfer matrix for hooks of odd span only. Its states are sparse, so it has no sheets."""
