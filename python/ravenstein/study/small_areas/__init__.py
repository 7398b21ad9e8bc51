"""A study's wards or other small areas: which zone each is in, and their counts."""
