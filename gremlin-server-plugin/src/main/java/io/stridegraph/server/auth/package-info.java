/** Users, their roles and their hashed passwords. */
@NullMarked
package io.stridegraph.server.auth;

import org.jspecify.annotations.NullMarked;
