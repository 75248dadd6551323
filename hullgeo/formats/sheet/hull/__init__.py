"""Builds the hull from the placed sections, and checks it against the sheet."""
