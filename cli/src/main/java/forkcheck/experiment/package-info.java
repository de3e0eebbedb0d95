/** Reads experiments from YAML, runs them, and keeps their results safe on disk. */
package forkcheck.experiment;
