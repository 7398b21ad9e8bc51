"""What the dbt Python models call: tables of the warehouse in, library calls, tables out."""
