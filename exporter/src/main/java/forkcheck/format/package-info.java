/** Writes an MDP in the file formats that model checkers read. */
package forkcheck.format;
