package io.stridegraph.cli;

import io.netty.buffer.ByteBufAllocator;
import io.netty.handler.ssl.SslContext;
import io.netty.handler.ssl.SslContextBuilder;
import java.util.List;
import javax.net.ssl.SSLEngine;
import javax.net.ssl.SSLException;
import javax.net.ssl.SSLSessionContext;

/**
 * A client's TLS that requires the certificate to name the host that the user gave. Left alone, the
 * driver checks no name, and for an IP address it would take one from a reverse lookup.
 */
final class HostCheckingTls extends SslContext {
  private final SslContext trusting;
  private final String host;
  private final int port;

  HostCheckingTls(SslContextBuilder trust, String host, int port) throws SSLException {
    trusting = trust.endpointIdentificationAlgorithm("HTTPS").build();
    this.host = host;
    this.port = port;
  }

  @Override
  public SSLEngine newEngine(ByteBufAllocator allocator) {
    return trusting.newEngine(allocator, host, port);
  }

  @Override
  public SSLEngine newEngine(ByteBufAllocator allocator, String lookedUpHost, int peerPort) {
    return newEngine(allocator);
  }

  @Override
  public boolean isClient() {
    return true;
  }

  @Override
  public List<String> cipherSuites() {
    return trusting.cipherSuites();
  }

  @Override
  public SSLSessionContext sessionContext() {
    return trusting.sessionContext();
  }

  @Override
  @SuppressWarnings("deprecation") // It is abstract all the same.
  public io.netty.handler.ssl.ApplicationProtocolNegotiator applicationProtocolNegotiator() {
    return trusting.applicationProtocolNegotiator();
  }
}
