"""Lettering that a page draws as strokes or as filled outlines, read back into texts."""
