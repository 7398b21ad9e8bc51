"""The study and its files, as raw tables."""
