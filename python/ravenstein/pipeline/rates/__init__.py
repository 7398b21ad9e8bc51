"""Populations, events and flows into the stored rates, and those back into arrays."""
