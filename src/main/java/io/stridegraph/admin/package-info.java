/** Checking, backing up and compacting a database. This package is public API. */
@NullMarked
package io.stridegraph.admin;

import org.jspecify.annotations.NullMarked;
