package io.stridegraph.search;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.lucene.index.Term;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.BoostQuery;
import org.apache.lucene.search.DisjunctionMaxQuery;
import org.apache.lucene.search.FuzzyQuery;
import org.apache.lucene.search.FuzzyTermsEnum;
import org.apache.lucene.search.MultiPhraseQuery;
import org.apache.lucene.search.PhraseQuery;
import org.apache.lucene.search.PrefixQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.SynonymQuery;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.StringHelper;

/**
 * Reads what a person typed. Every string is a query: a mark that is out of place is punctuation,
 * and what lies past a bound is read as plain words or left out.
 */
final class TextQuery {
  private static final int MAX_WORDS = 256;

  /** How many prefixes and fuzzy words are looked up in the dictionary. */
  private static final int MAX_PATTERNS = 8;

  /** How many of the words that fit a pattern are ranked by BM25. */
  private static final int MAX_EXPANSIONS = 32;

  private static final int MIN_PREFIX_CHARS = 2;
  private static final int MAX_PATTERN_CHARS = 64;

  /** What a word scores that fits a prefix, and is not among the expansions. */
  private static final float UNRANKED_SCORE = 1e-6f;

  private static final float LEAST_WEIGHT = 0.1f;

  /** A sign; then a phrase, whose closing quote may be missing, or else a run without spaces. */
  private static final Pattern PART =
      Pattern.compile(
          "([+-]?)(?:[\"“”„]([^\"“”]*+)[\"“”]?|([^\\s\"“”„]++))", Pattern.UNICODE_CHARACTER_CLASS);

  private static final Pattern FUZZY_END = Pattern.compile("~(\\d?)$");

  private final Words words;
  private final Function<String, List<String>> stemmer;
  private final Corpus corpus;
  private final BooleanQuery.Builder clauses = new BooleanQuery.Builder();
  private int wordsLeft = MAX_WORDS;
  private int patternsLeft = MAX_PATTERNS;

  private TextQuery(Words words, Corpus corpus) {
    this.words = words;
    this.corpus = corpus;
    stemmer = words.newStemmer();
  }

  static Query parse(String typed, Words words, Corpus corpus) throws IOException {
    TextQuery query = new TextQuery(words, corpus);
    for (Matcher part = PART.matcher(typed); query.wordsLeft > 0 && part.find(); ) {
      TopHits.stopIfInterrupted();
      Occur occur =
          switch (part.group(1)) {
            case "+" -> Occur.MUST;
            case "-" -> Occur.MUST_NOT;
            default -> Occur.SHOULD;
          };
      if (part.group(2) != null) {
        query.addPhrase(query.take(part.group(2)), occur);
      } else {
        query.addRun(part.group(3), occur);
      }
    }
    return query.clauses.build();
  }

  private List<String> take(String text) throws IOException {
    List<String> taken = words.split(text, wordsLeft);
    wordsLeft -= taken.size();
    return taken;
  }

  private void addPhrase(List<String> phrase, Occur occur) {
    List<List<String>> stems = phrase.stream().map(stemmer).toList();
    if (stems.isEmpty()) {
      return;
    } else if (stems.stream().allMatch(ofWord -> ofWord.size() == 1)) {
      // A phrase of one word becomes a query for that term.
      String[] terms = stems.stream().map(ofWord -> ofWord.get(0)).toArray(String[]::new);
      clauses.add(new PhraseQuery(Documents.TEXT, terms), occur);
    } else if (stems.size() == 1) {
      clauses.add(anyOf(stemsOf(phrase.get(0))), occur);
    } else {
      MultiPhraseQuery.Builder any = new MultiPhraseQuery.Builder();
      stems.forEach(ofWord -> any.add(ofWord.stream().map(TextQuery::term).toArray(Term[]::new)));
      clauses.add(any.build(), occur);
    }
  }

  /** A run such as {@code e-mail} is several words. A mark at its end is for the last of them. */
  private void addRun(String run, Occur occur) throws IOException {
    Matcher fuzzy = FUZZY_END.matcher(run);
    boolean isFuzzy = fuzzy.find();
    List<String> plain = take(isFuzzy ? run.substring(0, fuzzy.start()) : run);
    String last = plain.isEmpty() ? "" : plain.get(plain.size() - 1);
    boolean isPattern =
        isFuzzy ? !last.isEmpty() : run.endsWith("*") && last.length() >= MIN_PREFIX_CHARS;
    if (isPattern && patternsLeft > 0 && last.length() <= MAX_PATTERN_CHARS) {
      patternsLeft--;
      plain.remove(plain.size() - 1);
      clauses.add(isFuzzy ? fuzzy(last, edits(last, fuzzy.group(1))) : prefix(last), occur);
    }
    if (occur == Occur.SHOULD) {
      plain.forEach(word -> addPhrase(List.of(word), occur));
    } else {
      addPhrase(plain, occur);
    }
  }

  private static int edits(String word, String asked) {
    if (!asked.isEmpty()) {
      return Math.min(Integer.parseInt(asked), FuzzyQuery.defaultMaxEdits);
    }
    return word.length() <= 2 ? 0 : word.length() <= 5 ? 1 : 2;
  }

  private Query prefix(String typed) throws IOException {
    Map<Term, Float> expansions = stemsOf(typed);
    String start = Words.folded(typed);
    BytesRef prefix = new BytesRef(start);
    TermsEnum terms = corpus.dictionary().iterator();
    BytesRef next = terms.seekCeil(prefix) == TermsEnum.SeekStatus.END ? null : terms.term();
    for (; next != null && StringHelper.startsWith(next, prefix); next = terms.next()) {
      if (expansions.size() == MAX_EXPANSIONS) {
        break;
      }
      Term term = new Term(Documents.TEXT, next);
      if (corpus.has(term)) {
        expansions.put(term, 1f);
      }
    }
    if (expansions.size() < MAX_EXPANSIONS) {
      return anyOf(expansions);
    }
    Query all = new BoostQuery(new PrefixQuery(term(start)), UNRANKED_SCORE);
    return new DisjunctionMaxQuery(List.of(anyOf(expansions), all), 0);
  }

  private Query fuzzy(String word, int edits) throws IOException {
    record Near(Term term, float weight) {}
    List<Near> near = new ArrayList<>();
    FuzzyTermsEnum terms =
        new FuzzyTermsEnum(corpus.dictionary(), term(Words.folded(word)), edits, 0, true);
    for (BytesRef next; (next = terms.next()) != null; ) {
      TopHits.stopIfInterrupted();
      near.add(new Near(new Term(Documents.TEXT, next), Math.max(LEAST_WEIGHT, terms.getBoost())));
    }
    near.sort(Comparator.comparing(Near::weight).reversed());
    Map<Term, Float> expansions = stemsOf(word);
    for (int i = 0; i < near.size() && expansions.size() < MAX_EXPANSIONS; i++) {
      if (corpus.has(near.get(i).term())) {
        expansions.putIfAbsent(near.get(i).term(), near.get(i).weight());
      }
    }
    return anyOf(expansions);
  }

  private Map<Term, Float> stemsOf(String word) {
    Map<Term, Float> weights = new HashMap<>();
    stemmer.apply(word).forEach(stem -> weights.put(term(stem), 1f));
    return weights;
  }

  /** Scores the terms as one word, so that a rare variant does not outrank the common one. */
  private static Query anyOf(Map<Term, Float> weights) {
    SynonymQuery.Builder any = new SynonymQuery.Builder(Documents.TEXT);
    weights.forEach(any::addTerm);
    return any.build();
  }

  private static Term term(String text) {
    return new Term(Documents.TEXT, text);
  }
}
