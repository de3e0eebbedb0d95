/** Turns a state space into an MDP. */
package forkcheck.explore;
