"""Populations and events into accounts."""
