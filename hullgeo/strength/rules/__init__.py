"""Scantlings by class rules, and the checks of what is built against them."""
