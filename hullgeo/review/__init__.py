"""The local page on which a hull is checked, corrected or traced."""
