"""From a project to the inputs of one calculation."""
