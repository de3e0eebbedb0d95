/** Runs and resumes experiments. */
package forkcheck.runner;
