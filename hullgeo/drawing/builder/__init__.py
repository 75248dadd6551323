"""The sheet builder: views, labels, dimensions and tables, laid out on pages."""
