"""Finds the body plan, its baseline and its sections."""
