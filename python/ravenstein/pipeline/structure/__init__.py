"""Stored flows into interaction models and flows inside groups of zones."""
