"""What the dbt Python models call: tables of the warehouse in, library calls, tables out."""

import sys

if "dbt.adapters.duckdb" in sys.modules:
    # dbt runs models side by side, and threaded matrix products would fight them and add in a varying order.
    # The limit holds the libraries already loaded, which this makes NumPy's and SciPy's.
    import scipy.linalg  # noqa: F401
    from threadpoolctl import threadpool_limits

    threadpool_limits(1)
