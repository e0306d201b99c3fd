package io.stridegraph.admin.socket;

import java.io.IOException;
import java.net.UnixDomainSocketAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;

/** The socket in a database's directory, however long the directory's path is. */
final class SocketFile {
  static final String NAME = "stride.sock";

  /** The system allows about 104 bytes on macOS and 108 on Linux. */
  private static final int MAX_PATH_BYTES = 100;

  private static final String LINK = "d";

  /** Binds or connects. */
  interface Use {
    void accept(UnixDomainSocketAddress address) throws IOException;
  }

  private SocketFile() {}

  /** Gives the socket's address, if need be through a link that exists only during the call. */
  static void withAddress(Path directory, Use use) throws IOException {
    Path absolute = directory.toAbsolutePath();
    if (fits(absolute.resolve(NAME))) {
      use.accept(UnixDomainSocketAddress.of(absolute.resolve(NAME)));
      return;
    }
    Path folder = shortPrivateFolder();
    Path link = folder.resolve(LINK);
    try {
      Files.createSymbolicLink(link, absolute);
      use.accept(UnixDomainSocketAddress.of(link.resolve(NAME)));
    } finally {
      Files.deleteIfExists(link);
      Files.delete(folder);
    }
  }

  private static Path shortPrivateFolder() throws IOException {
    Path folder = Files.createTempDirectory("stride-");
    if (fits(folder.resolve(LINK).resolve(NAME))) {
      return folder;
    }
    Files.delete(folder);
    return Files.createTempDirectory(Path.of("/tmp"), "stride-");
  }

  private static boolean fits(Path path) {
    return path.toString().getBytes(StandardCharsets.UTF_8).length <= MAX_PATH_BYTES;
  }
}
