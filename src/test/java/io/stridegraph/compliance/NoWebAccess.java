package io.stridegraph.compliance;

import java.io.IOException;
import java.net.Proxy;
import java.net.ProxySelector;
import java.net.SocketAddress;
import java.net.URI;
import java.util.List;
import org.junit.rules.ExternalResource;

/**
 * Refuses every URL before a name is looked up or a socket opened. One of TinkerPop's tests fetches
 * GraphML's schema from the web, and skips itself when it cannot; a build must not depend on that.
 */
public final class NoWebAccess extends ExternalResource {
  private ProxySelector original;

  @Override
  protected void before() {
    original = ProxySelector.getDefault();
    ProxySelector.setDefault(
        new ProxySelector() {
          @Override
          public List<Proxy> select(URI uri) {
            throw new IllegalArgumentException("Tests do not use the network: " + uri);
          }

          @Override
          public void connectFailed(URI uri, SocketAddress address, IOException failure) {}
        });
  }

  @Override
  protected void after() {
    ProxySelector.setDefault(original);
  }
}
