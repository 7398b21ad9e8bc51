"""Estimates of past years into back-tests and forecasts."""
