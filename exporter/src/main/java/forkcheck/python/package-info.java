/** Runs protocol files in a confined GraalPy. */
package forkcheck.python;
