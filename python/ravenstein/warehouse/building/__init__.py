"""The steps of `warehouse.build`: what to run, what to reuse, and dbt itself."""
