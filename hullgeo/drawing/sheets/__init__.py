"""Each subject's sheets."""
