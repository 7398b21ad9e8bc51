"""Spatial interaction models, calibrated by maximum likelihood."""

from ravenstein.interaction.models import InteractionFit, calibrate

__all__ = ["InteractionFit", "calibrate"]
