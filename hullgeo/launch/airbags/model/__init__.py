"""The ship, the ground, the bags and their layout."""
