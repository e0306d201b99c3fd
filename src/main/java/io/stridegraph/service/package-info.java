/** What {@code call()} offers. */
@NullMarked
package io.stridegraph.service;

import org.jspecify.annotations.NullMarked;
