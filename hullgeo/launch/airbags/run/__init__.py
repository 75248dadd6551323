"""The ship moved down the ramp, step by step."""
