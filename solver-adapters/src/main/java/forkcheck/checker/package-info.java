/** Runs PRISM and Storm in child processes, and believes nothing that it has not verified. */
package forkcheck.checker;
