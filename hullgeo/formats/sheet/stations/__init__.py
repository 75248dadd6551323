"""Where along the ship each section stands, and at what scale."""
