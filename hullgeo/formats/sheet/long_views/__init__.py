"""The profile and the half-breadth plan."""
