"""A checked layout, as the result reports it."""
