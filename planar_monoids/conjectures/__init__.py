"""Tools for conjectures: counterexamples, distributions and guessed formulas."""
