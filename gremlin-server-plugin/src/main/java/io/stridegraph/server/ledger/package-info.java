/**
 * The record of remote transactions that have begun and not ended.
 *
 * <p>The protocol has no "begin": the first request with a session's name opens a transaction, and
 * drivers reconnect under the same name. Only this record tells the rest of a lost transaction from
 * the start of a new one.
 */
@NullMarked
package io.stridegraph.server.ledger;

import org.jspecify.annotations.NullMarked;
