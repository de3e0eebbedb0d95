/** Turns the results of an experiment into SVG plots and one self-contained page. */
package forkcheck.report;
