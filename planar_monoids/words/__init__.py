"""Words in letters: reading them, and showing them in the names of generators."""
