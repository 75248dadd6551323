"""What the yard works from: the rigging, the limits and the numbered procedure."""
