"""The files that solvers read and write: CPLEX LP, lp_solve, LINDO and MPS."""
