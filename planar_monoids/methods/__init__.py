"""From a question about a `Structure` to the method that answers it, and its cost."""
