"""A vector PDF as a drawing, in millimetres on the paper from its lower left corner."""
