"""What is drawn and written on a sheet, before any of it is taken for a ship."""
