/** Draws an attack as a page. */
package forkcheck.explain;
