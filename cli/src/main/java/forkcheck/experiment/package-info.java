/** Reads and validates experiments. */
package forkcheck.experiment;
