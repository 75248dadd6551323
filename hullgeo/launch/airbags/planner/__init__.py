"""The search for a layout, its margins and its remedies."""
