"""GHS geometry files."""
