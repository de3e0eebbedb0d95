/** What an experiment has found, as values and as tables. */
package forkcheck.results;
