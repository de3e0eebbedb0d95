/** Finds attacks and thresholds on a model, and cross-checks solvers. */
package forkcheck.analysis;
