"""Identities: reading one, and looking for a case in which it fails."""
