/** Finds attacks on models that are too large to explore, by growing only the part that matters. */
package forkcheck.search;
