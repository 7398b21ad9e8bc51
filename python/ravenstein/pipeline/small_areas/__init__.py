"""Small areas, between the warehouse's tables and the library's arrays."""
