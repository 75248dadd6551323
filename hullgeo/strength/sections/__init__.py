"""One structural section: its members, properties, shear and buckling."""
