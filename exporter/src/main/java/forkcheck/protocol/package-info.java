/** Calls a protocol's functions through decision trees of its recorded answers. */
package forkcheck.protocol;
