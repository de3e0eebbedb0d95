/** Builds the model that a user specifies, through the cache. */
package forkcheck.model;
