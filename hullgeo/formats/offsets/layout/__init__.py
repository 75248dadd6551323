"""Finds a table of offsets among the cells of a sheet, and tells what its headings mean."""
