package io.stridegraph.cli;

import io.stridegraph.error.StrideException;
import io.stridegraph.server.auth.PasswordHash;
import io.stridegraph.server.auth.Role;
import io.stridegraph.server.auth.User;
import io.stridegraph.server.auth.UserFile;
import io.stridegraph.server.config.ServerSetting;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code stride user}: edits the users file, which a running server follows. */
@Command(
    name = "user",
    description = "Add, remove and list the server's users. Works while it runs.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class UserCommand {
  @Spec private CommandSpec command;

  @Command(
      name = "add",
      description =
          "Add a user, or give one a new password and role. Asks for the password, or reads it from stdin.")
  void add(
      @Mixin Database database,
      @Parameters(index = "1", paramLabel = "NAME", description = "The user's name.") String name,
      @Option(
              names = "--role",
              paramLabel = "ROLE",
              required = true,
              description = "One of ${COMPLETION-CANDIDATES}.")
          Role role)
      throws IOException {
    UserFile file = fileOf(database);
    UserFile.requireValidName(name);
    boolean known = file.read().containsKey(name);
    file.put(new User(name, role, PasswordHash.of(Password.toSet())));
    say("%s %s as %s in %s.".formatted(known ? "Replaced" : "Added", name, role, file.path()));
  }

  @Command(name = "remove", description = "Remove a user. Open connections lose their login.")
  void remove(
      @Mixin Database database,
      @Parameters(index = "1", paramLabel = "NAME", description = "The user's name.") String name)
      throws IOException {
    UserFile file = fileOf(database);
    file.remove(name);
    say(
        "Removed "
            + name
            + "."
            + (file.read().isEmpty() ? " No user is left, so nobody can log in." : ""));
  }

  @Command(name = "list", description = "Print each user's name and role.")
  void list(@Mixin Database database) throws IOException {
    fileOf(database)
        .read()
        .values()
        .forEach(user -> command.commandLine().getOut().println(user.name() + "\t" + user.role()));
  }

  private void say(String line) {
    command.commandLine().getErr().println(line);
  }

  private static UserFile fileOf(Database database) throws IOException {
    UserFile file =
        new UserFile(
            database
                .settings()
                .forServer(database.directory(), Map.of())
                .path(ServerSetting.USERS_FILE)
                .orElseThrow());
    Path folder = file.path().getParent();
    if (folder == null || !Files.isDirectory(folder)) {
      throw new StrideException(
          folder
              + " is missing. Create the database first, with `stride serve`, `console` or `import`.");
    }
    return file;
  }
}
