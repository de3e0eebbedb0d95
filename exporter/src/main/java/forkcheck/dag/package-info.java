/** Small block DAGs as bit masks. */
package forkcheck.dag;
