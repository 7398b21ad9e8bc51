"""Between the warehouse and `ravenstein.intervals`: back-tests to sizes, and sizes to draws and intervals."""
