/** The state spaces: the generic attack space and the classic Bitcoin models. */
package forkcheck.space;
