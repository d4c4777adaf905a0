"""A delivery planner for companies with several depots."""
