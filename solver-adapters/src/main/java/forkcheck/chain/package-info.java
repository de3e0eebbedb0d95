/** Evaluates the Markov chain of one policy. */
package forkcheck.chain;
