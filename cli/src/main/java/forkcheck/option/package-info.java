/** The options that the command line and experiments share, each declared once. */
package forkcheck.option;
