"""Other solvers, given the same problem. They are never a dependency of mdga itself."""
