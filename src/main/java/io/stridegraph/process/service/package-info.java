/** What {@code call()} offers. */
@NullMarked
package io.stridegraph.process.service;

import org.jspecify.annotations.NullMarked;
