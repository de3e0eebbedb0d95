/** Keeps results safe on disk: output folders, journals and shards. */
package forkcheck.store;
