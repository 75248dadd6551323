"""Resistance methods."""
