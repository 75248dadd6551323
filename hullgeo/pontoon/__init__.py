"""A pontoon's load cases, lift, joints and capacity."""
