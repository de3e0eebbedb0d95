/** Tests a protocol against the model's assumptions. */
package forkcheck.check;
