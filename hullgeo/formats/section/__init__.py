"""A drawing of a structural section as plates and outlines."""
