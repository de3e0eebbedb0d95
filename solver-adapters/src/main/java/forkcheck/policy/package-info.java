/** Policies as files: our own format, and what PRISM and Storm write. */
package forkcheck.policy;
