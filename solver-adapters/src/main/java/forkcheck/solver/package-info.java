/** The solver interface, and the built-in policy iteration with its certificate. */
package forkcheck.solver;
