"""The Superset dashboard, and the server that shows it."""
