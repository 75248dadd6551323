"""Hauling out: from afloat, over bags that are fed in flat, up to the berth."""
