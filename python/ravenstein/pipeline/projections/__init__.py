"""Stored rates and scenarios into projections."""
