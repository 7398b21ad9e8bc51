"""Build a warehouse safely, and read from it."""
