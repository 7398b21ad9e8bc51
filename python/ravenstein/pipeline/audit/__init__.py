"""Checks of the results that stop a build."""
