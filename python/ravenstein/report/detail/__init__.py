"""What lies behind the first pages of a whole study: flows to cut, the sources and the audit."""
