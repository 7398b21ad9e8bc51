"""Flows and people at risk into age schedules and classes of areas."""
