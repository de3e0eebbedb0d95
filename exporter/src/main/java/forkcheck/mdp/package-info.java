/** The MDP that is symbolic in α and γ, its policies and its bisimulation quotient. */
package forkcheck.mdp;
