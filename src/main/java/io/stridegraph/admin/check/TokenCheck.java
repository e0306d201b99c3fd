package io.stridegraph.admin.check;

import io.stridegraph.record.Cell;
import io.stridegraph.record.Counter;
import io.stridegraph.record.TokenKind;
import io.stridegraph.record.Tokens;
import io.stridegraph.value.Values;
import java.util.HashSet;
import java.util.Set;

/** Every label and key has a kind and a name, and no name is stored twice. */
final class TokenCheck {
  static final String NAME = "tokens";

  private static final TokenKind[] KINDS = TokenKind.values();

  private record Name(int kind, String text) {}

  private final Inspection inspection;
  private final Set<Name> seen = new HashSet<>();

  private TokenCheck(Inspection inspection) {
    this.inspection = inspection;
  }

  static void run(Inspection inspection) {
    TokenCheck check = new TokenCheck(inspection);
    inspection.forEachAddress(
        Counter.LAST_TOKEN.get(inspection.pages()), token -> check.check((int) token));
  }

  private void check(int token) {
    int kind = Tokens.storedKind(inspection.pages(), token);
    if (kind >= KINDS.length) {
      inspection.report(Tokens.FILE, token, "its kind is " + kind + ", which is none");
      return;
    }
    Cell cell = Tokens.nameCell(token);
    if (ByteChainCheck.claim(inspection, cell, Tokens.FILE, token)) {
      inspection.decoding(Tokens.FILE, token, "its name", () -> checkName(token, kind, cell));
    }
  }

  private void checkName(int token, int kind, Cell cell) {
    if (!(Values.read(cell.read(inspection.pages())) instanceof String text)) {
      inspection.report(Tokens.FILE, token, "its name is not text");
    } else if (!seen.add(new Name(kind, text))) {
      inspection.report(Tokens.FILE, token, "an earlier token has the same name");
    } else {
      inspection.census().addToken(KINDS[kind], text);
    }
  }
}
