"""What the dbt Python models call: tables of the warehouse in, library calls, tables out."""

import sys

from ravenstein.parallel import use_one_thread

# Here, so that plain dbt gets the same digits as `ravenstein build`.
if "dbt.adapters.duckdb" in sys.modules:
    use_one_thread()
