"""The lift off the building blocks."""
