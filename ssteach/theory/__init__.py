"""Conversions, the forms, similarity and hidden modes, as pure functions."""
