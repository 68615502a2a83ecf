"""Going through the cases of a statement: what its variables range over, and identities."""
