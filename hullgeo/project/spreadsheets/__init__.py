"""Readers of the CSV and xlsx tables that a project file names."""
