"""What a release offered and the project no longer calls. `moved.py` forwards to it, and nothing else imports it."""
