/** What every package needs: errors, text and number input, atomic files and threads. */
package forkcheck.base;
