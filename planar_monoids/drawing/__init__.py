"""Pictures: one geometry, rendered by matplotlib and as TikZ; and drawings in text."""
