"""Linear combinations of diagrams: their coefficients, sums and products."""
