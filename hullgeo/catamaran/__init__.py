"""The study of a catamaran's demihull spacing."""
