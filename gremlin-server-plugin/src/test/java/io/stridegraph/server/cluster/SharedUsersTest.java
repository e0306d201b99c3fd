package io.stridegraph.server.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import io.stridegraph.server.auth.PasswordHash;
import io.stridegraph.server.auth.Role;
import io.stridegraph.server.auth.User;
import io.stridegraph.server.auth.UserFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** How the users files of members come to agree. */
class SharedUsersTest {

  private static final User ADA = user("ada", Role.ADMIN);
  private static final User BOB = user("bob", Role.WRITER);

  @TempDir private Path folder;

  @Test
  void filesFromBeforeAreJoinedAndTheLowerRoleWins() throws IOException {
    User reader = user("ada", Role.READER);
    SharedUsers a = start("a", ADA, BOB);
    SharedUsers b = start("b", reader);

    exchange(a, b);

    assertThat(file("a").read().values()).containsExactly(reader, BOB);
    assertThat(file("b").read()).isEqualTo(file("a").read());
    assertThat(a.digest()).isEqualTo(b.digest());
  }

  @Test
  void aRemovalWhileTheMemberIsDownOutlastsAnOldCopyOfTheFile() throws IOException {
    var unused = start("a", ADA, BOB);
    file("a").remove("bob");

    exchange(start("a"), start("b", ADA, BOB));

    assertThat(file("a").read().values()).containsExactly(ADA);
    assertThat(file("b").read().values()).containsExactly(ADA);
  }

  @Test
  void aRemovedUserCanBeAddedAgainAtAnotherMember() throws IOException {
    SharedUsers a = start("a", ADA, BOB);
    SharedUsers b = start("b");
    file("a").remove("bob");
    exchange(a, b);

    file("b").put(BOB);
    exchange(a, b);

    assertThat(file("a").read().values()).containsExactly(ADA, BOB);
  }

  @Test
  void aDeletedFileRemovesNobodyAndNoUsersMakeNoFile() throws IOException {
    exchange(start("x"), start("y"));
    assertThat(file("x").path()).doesNotExist();
    SharedUsers a = start("a", ADA);
    Files.delete(file("a").path());

    exchange(a, start("b"));

    assertThat(file("a").read().values()).containsExactly(ADA);
    assertThat(file("b").read().values()).containsExactly(ADA);
  }

  private static void exchange(SharedUsers one, SharedUsers other) throws IOException {
    one.merge(other.known());
    other.merge(one.known());
    one.merge(other.known());
  }

  private SharedUsers start(String member, User... users) throws IOException {
    Path own = Files.createDirectories(folder.resolve(member));
    for (User user : users) {
      file(member).put(user);
    }
    SharedUsers shared = new SharedUsers(file(member), own);
    shared.merge(new SharedUsers.Known(Map.of()));
    return shared;
  }

  private UserFile file(String member) {
    return new UserFile(folder.resolve(member).resolve(UserFile.DEFAULT_NAME));
  }

  static User user(String name, Role role) {
    return new User(name, role, PasswordHash.of("secret", 1));
  }
}
