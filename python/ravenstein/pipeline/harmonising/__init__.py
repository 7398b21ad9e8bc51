"""Shares that put each source on the study's ages."""
