package io.stridegraph.server.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;

/** What a member concludes from the reports of the others. */
class PollTest {
  private static final long CLUSTER = 7;
  private static final String EMPTY = StoreStream.EMPTY;
  private static final Map<String, String> MEMBERS = Map.of("a", "", "b", "", "c", "");

  @Test
  void aLeaderIsConfirmedOnlyByAMajorityOfItsClusterThatKnowsNoLaterTerm() {
    Report leader = member("a", CLUSTER, 2, true, Set.of());

    assertThat(poll(leader).confirmed(CLUSTER)).isEmpty();
    assertThat(poll(leader, follower("b", CLUSTER, 3)).confirmed(CLUSTER)).isEmpty();
    assertThat(poll(leader, follower("b", CLUSTER + 1, 2)).confirmed(CLUSTER)).isEmpty();
    assertThat(poll(leader, follower("z", CLUSTER, 2)).confirmed(CLUSTER)).isEmpty();
    assertThat(poll(leader, fresh("b", EMPTY)).confirmed(CLUSTER)).isEmpty();
    assertThat(poll(leader, follower("b", CLUSTER, 2)).confirmed(CLUSTER)).contains(leader.raft());
  }

  @Test
  void aChangeOfMembersNeedsTheOldMajorityToo() {
    Report leader = member("a", CLUSTER, 2, true, Set.of("a", "c"));

    assertThat(poll(leader, follower("b", CLUSTER, 2)).confirmed(CLUSTER)).isEmpty();
    assertThat(poll(leader, follower("c", CLUSTER, 2)).confirmed(CLUSTER)).isPresent();
  }

  @Test
  void foundingWaitsForEveryMemberSinceAnyMayHoldTheData() {
    Report a = fresh("a", EMPTY);
    Poll poll = new Poll(poll(a, fresh("b", EMPTY)).reports(), Map.of("c", "refused"));

    assertThat(Enrolment.next(a, poll)).isInstanceOf(Enrolment.Wait.class);
  }

  @Test
  void foundersWithEqualStoresAgreeOnTheClusterAndALateOneFollows() {
    Report a = fresh("a", "same");
    Report b = fresh("b", "same");
    Report c = fresh("c", "same");
    Enrolment.Found found = (Enrolment.Found) Enrolment.next(a, poll(a, b, c));
    Report founded =
        report(
            new MemberFile.Seat("a", "a1", found.clusterId(), found.founders(), false), null, null);

    assertThat(Enrolment.next(b, poll(a, b, c))).isEqualTo(found);
    assertThat(Enrolment.next(c, poll(founded, c))).isEqualTo(found);
    Report emptied = report(new MemberFile.Seat("c", "c2", 0, Map.of(), false), EMPTY, null);
    assertThat(Enrolment.next(emptied, poll(founded, emptied))).isInstanceOf(Enrolment.Wait.class);
  }

  @Test
  void twoDifferentDatabasesFoundNothingAndNeitherIsCopied() {
    Report a = fresh("a", "one");
    Report c = fresh("c", EMPTY);
    Poll poll = poll(a, fresh("b", "another"), c);

    assertThat(((Enrolment.Wait) Enrolment.next(a, poll)).reason())
        .contains("members a and b hold different databases");
    assertThat(Enrolment.next(c, poll)).isInstanceOf(Enrolment.Wait.class);
  }

  @Test
  void oneStrangerDoesNotDriveOutTheRightfulMembers() {
    Report a = follower("a", CLUSTER, 1);
    Report stranger = follower("c", CLUSTER + 1, 1);
    Poll poll = poll(a, follower("b", CLUSTER, 1), stranger);

    Enrolment.requireSameCluster(a, poll);
    assertThatThrownBy(() -> Enrolment.requireSameCluster(stranger, poll))
        .hasMessageContaining("member c belongs to another cluster");
  }

  @Test
  void aLostLeaderIsSucceededByTheLongestLogOnceAMajorityHasLostIt() {
    Report b = lost("b", new Report.Loss(2, 2, 11));
    Report c = lost("c", new Report.Loss(2, 2, 10));

    assertThat(Failover.successor(c, poll(b, c))).contains("b");
    assertThat(Failover.successor(b, poll(b, c))).contains("b");
    assertThat(Failover.successor(b, poll(b, follower("c", CLUSTER, 2)))).isEmpty();
    assertThat(Failover.successor(b, poll(b, lost("c", new Report.Loss(1, 1, 5))))).isEmpty();
  }

  private static Report lost(String name, Report.Loss loss) {
    Report usual = follower(name, CLUSTER, 2);
    return new Report(usual.seat(), 1, usual.listed(), null, null, usual.raft(), 0, 0, loss, null);
  }

  private static Poll poll(Report... reports) {
    Map<String, Report> byName = new TreeMap<>();
    for (Report report : reports) {
      byName.put(report.name(), report);
    }
    return new Poll(byName, Map.of());
  }

  private static Report fresh(String name, String digest) {
    return report(new MemberFile.Seat(name, name + "1", 0, Map.of(), false), digest, null);
  }

  private static Report follower(String name, long cluster, long term) {
    return member(name, cluster, term, false, Set.of());
  }

  private static Report member(
      String name, long cluster, long term, boolean leads, Set<String> previous) {
    return report(
        new MemberFile.Seat(name, name + "1", cluster, Map.of(), false),
        null,
        new Report.Raft(leads ? "leader" : "follower", term, leads, 10, MEMBERS, previous));
  }

  private static Report report(MemberFile.Seat seat, String digest, Report.Raft raft) {
    return new Report(seat, 1, MEMBERS.keySet(), digest, null, raft, 0, 0, null, null);
  }
}
