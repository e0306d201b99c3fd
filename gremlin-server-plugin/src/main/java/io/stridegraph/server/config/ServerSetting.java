package io.stridegraph.server.config;

/**
 * Every setting of the server. A test holds {@code docs/settings.md} and {@code conf/} to this
 * list.
 */
public enum ServerSetting {
  HOST(
      "host",
      Kind.TEXT,
      "127.0.0.1",
      "The address to listen on. Any but loopback needs users or `server.allowAnonymous`."),
  PORT("port", Kind.PORT, "8182", "The port for WebSocket and HTTP. 0 takes a free one."),
  ALLOW_ANONYMOUS(
      "allowAnonymous",
      Kind.FLAG,
      "false",
      "Lets a server with no users listen beyond loopback. Whoever reaches it is an admin."),
  USERS_FILE(
      "usersFile",
      Kind.TEXT,
      "",
      "The file that `stride user` writes. By default `users.txt` in the database's directory."),
  TLS_CERTIFICATE(
      "tls.certificate", Kind.TEXT, "", "A PEM file with the certificate chain. Turns TLS on."),
  TLS_KEY(
      "tls.key",
      Kind.TEXT,
      "",
      "A PEM file with the certificate's private key, in PKCS #8 and not encrypted."),
  ALLOWED_ORIGINS(
      "allowedOrigins",
      Kind.TEXT,
      "",
      "Web origins whose pages may send queries, with commas between them."),
  ALLOWED_HOSTS(
      "allowedHosts",
      Kind.TEXT,
      "",
      "Host names besides `localhost` by which a server on loopback may be called, as through a proxy."),
  EXPLORER(
      "explorer",
      Kind.FLAG,
      "true",
      "Serves the explorer, a page that queries this server as its user, at `/explorer/`."),
  GROOVY(
      "groovy",
      Kind.FLAG,
      "false",
      "Runs the scripts and lambdas of admins as Groovy, which can do all that the server's account can."),
  MAX_REQUEST_SIZE("maxRequestSize", Kind.SIZE, "10m", "The largest request."),
  MAX_NESTING(
      "maxNesting",
      Kind.COUNT,
      "100",
      "How deep traversals and collections may nest in a request."),
  MAX_STEPS("maxSteps", Kind.COUNT, "10000", "The most steps in a request."),
  MAX_SCRIPT_TOKENS(
      "maxScriptTokens",
      Kind.COUNT,
      "200000",
      "The most words, literals and marks in a script. Parameters do not count."),
  MAX_HELD_RESULTS(
      "maxHeldResults",
      Kind.COUNT,
      "100000",
      "The most results of a request that cannot stream: one over HTTP, or one that writes."),
  TIMEOUT(
      "timeout",
      Kind.DURATION,
      "30s",
      "How long a request may take, its time in the queue included. A client can ask for less."),
  ADMIN_TIMEOUT(
      "adminTimeout",
      Kind.DURATION,
      "1h",
      "The same for a request that calls an administration service."),
  WORKERS(
      "workers",
      Kind.COUNT_OR_ZERO,
      "0",
      "Threads that run requests outside sessions. 0 takes two per core, and at least 16."),
  MAX_QUEUED_REQUESTS(
      "maxQueuedRequests", Kind.COUNT, "1024", "The most requests that wait for a thread."),
  MAX_CONNECTIONS("maxConnections", Kind.COUNT, "2048", "The most open connections."),
  STALL_TIMEOUT(
      "stallTimeout",
      Kind.DURATION,
      "30s",
      "How long a client may leave its answers unread before its connection is closed."),
  IDLE_TIMEOUT(
      "idleTimeout",
      Kind.DURATION,
      "1h",
      "How long a connection may go without a request or a ping before it is closed."),
  MAX_SESSIONS(
      "maxSessions",
      Kind.COUNT,
      "256",
      "The most sessions, which is also the most open remote transactions."),
  SESSION_TIMEOUT(
      "sessionTimeout",
      Kind.DURATION,
      "5m",
      "How long a session may be idle before it is rolled back and ended."),
  CONFLICT_RETRIES(
      "conflictRetries",
      Kind.COUNT_OR_ZERO,
      "8",
      "How often a request outside a session runs again after a conflict."),
  SLOW_QUERY_TIME(
      "slowQueryTime", Kind.DURATION, "1s", "A request that takes this long is logged."),
  DRAIN_TIMEOUT(
      "drainTimeout",
      Kind.DURATION,
      "20s",
      "How long running requests and open transactions get to finish when the server stops."),
  CLUSTER_MEMBER(
      "cluster.member", Kind.TEXT, "", "This server's name in a cluster. The same as `--member`."),
  CLUSTER_MEMBERS(
      "cluster.members",
      Kind.TEXT,
      "",
      "Where this member reaches each member, as `a=HOST:PORT,b=HOST:PORT`. The same as `--cluster`."),
  CLUSTER_LISTEN(
      "cluster.listen",
      Kind.TEXT,
      "",
      "The `HOST:PORT` to listen on for other members, if not this member's address in the list."),
  CLUSTER_CLIENT_ADDRESS(
      "cluster.clientAddress",
      Kind.TEXT,
      "",
      "The address that other members name when they send a client here, if not the one listened on."),
  CLUSTER_MAX_LAG(
      "cluster.maxLag",
      Kind.DURATION,
      "5s",
      "How far behind the leader a member may be and still answer reads."),
  CLUSTER_ELECTION_TIMEOUT(
      "cluster.electionTimeout",
      Kind.DURATION,
      "1500ms",
      "A member calls an election after one to two times this long without a leader."),
  CLUSTER_LOG_SIZE(
      "cluster.logSize",
      Kind.SIZE,
      "64m",
      "How much of the cluster's log is kept. A member that is further behind copies the store."),
  CLUSTER_TLS_CERTIFICATE(
      "cluster.tls.certificate",
      Kind.TEXT,
      "",
      "A PEM file with this member's certificate chain. Turns mutual TLS between members on."),
  CLUSTER_TLS_KEY(
      "cluster.tls.key",
      Kind.TEXT,
      "",
      "A PEM file with that certificate's private key, in PKCS #8 and not encrypted."),
  CLUSTER_TLS_TRUST(
      "cluster.tls.trust",
      Kind.TEXT,
      "",
      "A PEM file with the authority that signs members' certificates, and no others."),
  CLUSTER_ALLOW_PLAINTEXT(
      "cluster.allowPlaintext",
      Kind.FLAG,
      "false",
      "Lets members talk without TLS beyond loopback. Whoever reaches them can copy or change the database.");

  /** What the names of all these settings start with. */
  public static final String PREFIX = "server.";

  private final String key;
  private final Kind kind;
  private final String defaultValue;
  private final String description;

  ServerSetting(String name, Kind kind, String defaultValue, String description) {
    this.key = PREFIX + name;
    this.kind = kind;
    this.defaultValue = defaultValue;
    this.description = description;
  }

  public String key() {
    return key;
  }

  public String defaultValue() {
    return defaultValue;
  }

  public String description() {
    return description;
  }

  Kind kind() {
    return kind;
  }
}
