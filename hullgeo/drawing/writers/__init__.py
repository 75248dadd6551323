"""Finished pages as DXF, PDF, PNG and SVG."""
