"""The sheets of an airbag launch."""
