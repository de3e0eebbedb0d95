/** The commands. */
package forkcheck.cli;
