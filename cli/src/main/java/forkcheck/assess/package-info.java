/** Measures one protocol beside others in a given time, and draws a verdict. */
package forkcheck.assess;
