//! The other problems that the paper names, each stated for the one solver.
