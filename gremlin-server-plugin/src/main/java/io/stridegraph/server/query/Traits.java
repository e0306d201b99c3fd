package io.stridegraph.server.query;

import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What can be told of a query without running it.
 *
 * @param writes whether it has a step that may change the database
 * @param services the services that it calls
 * @param adminService a service that it calls and that only admins may, if any
 * @param repeatable whether running it again after a rollback is the same as running it once
 * @param startsAfresh whether it may follow a failed transaction: it starts with a rollback
 * @param options what it sets through {@code g.with(key, value)}
 */
public record Traits(
    boolean writes,
    Set<String> services,
    @Nullable String adminService,
    boolean repeatable,
    boolean startsAfresh,
    Map<String, Object> options) {}
