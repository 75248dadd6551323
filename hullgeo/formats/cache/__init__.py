"""Hulls that were slow to read, kept in the user's cache folder."""
