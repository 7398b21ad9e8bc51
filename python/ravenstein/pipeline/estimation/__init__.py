"""Margins into the estimator, and its factors and errors out."""
