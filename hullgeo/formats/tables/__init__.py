"""The one reader of tables that people type: CSV files and workbooks."""
