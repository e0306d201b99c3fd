package io.stridegraph.search;

import io.stridegraph.index.SearchOptions;
import java.io.IOException;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.CharArrayMap;
import org.apache.lucene.analysis.CharArraySet;
import org.apache.lucene.analysis.TokenFilter;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.el.GreekLowerCaseFilter;
import org.apache.lucene.analysis.fr.FrenchAnalyzer;
import org.apache.lucene.analysis.miscellaneous.ASCIIFoldingFilter;
import org.apache.lucene.analysis.standard.StandardTokenizer;
import org.apache.lucene.analysis.tokenattributes.CharTermAttribute;
import org.apache.lucene.analysis.tokenattributes.PositionIncrementAttribute;
import org.apache.lucene.analysis.tr.ApostropheFilter;
import org.apache.lucene.analysis.util.ElisionFilter;
import org.tartarus.snowball.SnowballStemmer;
import org.tartarus.snowball.ext.ArabicStemmer;
import org.tartarus.snowball.ext.ArmenianStemmer;
import org.tartarus.snowball.ext.BasqueStemmer;
import org.tartarus.snowball.ext.CatalanStemmer;
import org.tartarus.snowball.ext.DanishStemmer;
import org.tartarus.snowball.ext.DutchStemmer;
import org.tartarus.snowball.ext.EnglishStemmer;
import org.tartarus.snowball.ext.EstonianStemmer;
import org.tartarus.snowball.ext.FinnishStemmer;
import org.tartarus.snowball.ext.FrenchStemmer;
import org.tartarus.snowball.ext.GermanStemmer;
import org.tartarus.snowball.ext.GreekStemmer;
import org.tartarus.snowball.ext.HindiStemmer;
import org.tartarus.snowball.ext.HungarianStemmer;
import org.tartarus.snowball.ext.IndonesianStemmer;
import org.tartarus.snowball.ext.IrishStemmer;
import org.tartarus.snowball.ext.ItalianStemmer;
import org.tartarus.snowball.ext.LithuanianStemmer;
import org.tartarus.snowball.ext.NepaliStemmer;
import org.tartarus.snowball.ext.NorwegianStemmer;
import org.tartarus.snowball.ext.PortugueseStemmer;
import org.tartarus.snowball.ext.RomanianStemmer;
import org.tartarus.snowball.ext.RussianStemmer;
import org.tartarus.snowball.ext.SerbianStemmer;
import org.tartarus.snowball.ext.SpanishStemmer;
import org.tartarus.snowball.ext.SwedishStemmer;
import org.tartarus.snowball.ext.TamilStemmer;
import org.tartarus.snowball.ext.TurkishStemmer;
import org.tartarus.snowball.ext.YiddishStemmer;

/**
 * Cuts text into words. An index holds each word's stems, and in the same place the word itself,
 * which prefixes and misspellings are compared with, all without case and accents. No word is left
 * out, so any phrase can be found. Safe for many threads.
 */
final class Words {
  private static final Map<String, Words> BY_LANGUAGE = new ConcurrentHashMap<>();

  /** Keeps a phrase from running from one value into the next. */
  private static final int GAP_BETWEEN_VALUES = 100;

  /** The most characters that one is folded into. */
  private static final int MAX_FOLDED_CHARS = 4;

  /** What Italian and Catalan join to a word with an apostrophe. */
  private static final CharArraySet ITALIAN_ARTICLES =
      new CharArraySet(
          List.of("c d l m n s t v un all dall dell nell sull coll quest quell".split(" ")), true);

  private final String language;
  private final Analyzer plain = analyzer(false);
  private final Analyzer stemming = analyzer(true);

  private Words(String language) {
    this.language = language;
  }

  static Words of(SearchOptions.Text options) {
    return BY_LANGUAGE.computeIfAbsent(options.language(), Words::new);
  }

  /**
   * Joins letters and their accents, which is the form that folding knows. A colon goes, since
   * Unicode's rules would take {@code note:rye} for one word.
   */
  static String prepared(String text) {
    return Normalizer.normalize(text, Normalizer.Form.NFC).replace(':', ' ');
  }

  /** A word in lower case, without its accents. */
  static String folded(String word) {
    // The folding method is too large for the JIT compiler, so it is spared what it would not
    // change.
    int ascii = 0;
    while (ascii < word.length() && word.charAt(ascii) < 0x80) {
      ascii++;
    }
    if (ascii == word.length()) {
      return word;
    }
    char[] plain = new char[MAX_FOLDED_CHARS * word.length()];
    int length = ASCIIFoldingFilter.foldToASCII(word.toCharArray(), 0, plain, 0, word.length());
    // Folding may yield capitals again.
    return new String(plain, 0, length).toLowerCase(Locale.ROOT);
  }

  Analyzer forIndexing() {
    return stemming;
  }

  /** The first words of a text, in lower case, and neither folded nor stemmed. */
  List<String> split(String text, int limit) throws IOException {
    List<String> words = new ArrayList<>();
    try (TokenStream tokens = plain.tokenStream(Documents.TEXT, prepared(text))) {
      CharTermAttribute word = tokens.addAttribute(CharTermAttribute.class);
      tokens.reset();
      while (words.size() < limit && tokens.incrementToken()) {
        words.add(word.toString());
      }
      tokens.end();
    }
    return words;
  }

  /**
   * Returns a function for one thread, which gives one or two folded stems. A stemmer needs the
   * accents to know an ending, but a word must also be found when it is typed without them.
   */
  Function<String, List<String>> newStemmer() {
    if (language.equals("none")) {
      return word -> List.of(folded(word));
    }
    SnowballStemmer stemmer = snowball();
    return word -> {
      String plain = folded(word);
      String ofPlain = stem(stemmer, plain);
      String ofAccented = plain.equals(word) ? ofPlain : stem(stemmer, word);
      return ofPlain.equals(ofAccented) ? List.of(ofPlain) : List.of(ofPlain, ofAccented);
    };
  }

  private static String stem(SnowballStemmer stemmer, String word) {
    stemmer.setCurrent(word);
    stemmer.stem();
    String stem = stemmer.getCurrent();
    return folded(stem.isEmpty() ? word : stem.toLowerCase(Locale.ROOT));
  }

  private SnowballStemmer snowball() {
    return switch (language) {
      case "arabic" -> new ArabicStemmer();
      case "armenian" -> new ArmenianStemmer();
      case "basque" -> new BasqueStemmer();
      case "catalan" -> new CatalanStemmer();
      case "danish" -> new DanishStemmer();
      case "dutch" -> new DutchStemmer();
      case "english" -> new EnglishStemmer();
      case "estonian" -> new EstonianStemmer();
      case "finnish" -> new FinnishStemmer();
      case "french" -> new FrenchStemmer();
      case "german" -> new GermanStemmer();
      case "greek" -> new GreekStemmer();
      case "hindi" -> new HindiStemmer();
      case "hungarian" -> new HungarianStemmer();
      case "indonesian" -> new IndonesianStemmer();
      case "irish" -> new IrishStemmer();
      case "italian" -> new ItalianStemmer();
      case "lithuanian" -> new LithuanianStemmer();
      case "nepali" -> new NepaliStemmer();
      case "norwegian" -> new NorwegianStemmer();
      case "portuguese" -> new PortugueseStemmer();
      case "romanian" -> new RomanianStemmer();
      case "russian" -> new RussianStemmer();
      case "serbian" -> new SerbianStemmer();
      case "spanish" -> new SpanishStemmer();
      case "swedish" -> new SwedishStemmer();
      case "tamil" -> new TamilStemmer();
      case "turkish" -> new TurkishStemmer();
      case "yiddish" -> new YiddishStemmer();
      default -> throw new IllegalArgumentException("No stemmer is known for '" + language + "'.");
    };
  }

  private Analyzer analyzer(boolean withStems) {
    return new Analyzer() {
      @Override
      protected TokenStreamComponents createComponents(String field) {
        StandardTokenizer tokenizer = new StandardTokenizer();
        TokenStream words = lowerCase(tokenizer);
        return new TokenStreamComponents(
            tokenizer, withStems ? new Forms(words, newStemmer()) : words);
      }

      @Override
      public int getPositionIncrementGap(String field) {
        return GAP_BETWEEN_VALUES;
      }
    };
  }

  private TokenStream lowerCase(TokenStream tokens) {
    TokenStream whole =
        switch (language) {
          case "french" -> new ElisionFilter(tokens, FrenchAnalyzer.DEFAULT_ARTICLES);
          case "italian", "catalan" -> new ElisionFilter(tokens, ITALIAN_ARTICLES);
          case "turkish" -> new ApostropheFilter(tokens);
          default -> tokens;
        };
    // Greek's filter lowers every script, and takes the accents off Greek letters.
    return new GreekLowerCaseFilter(whole);
  }

  /** Replaces each word by its folded form and its stems, all in one position. */
  private static final class Forms extends TokenFilter {
    /** Most of any text is a few thousand words, and stemming costs more than all else. */
    private static final int MAX_REMEMBERED = 1 << 15;

    private final CharTermAttribute term = addAttribute(CharTermAttribute.class);
    private final PositionIncrementAttribute step = addAttribute(PositionIncrementAttribute.class);
    private final CharArrayMap<String[]> remembered = new CharArrayMap<>(16, false);
    private final Function<String, List<String>> stemmer;
    private String[] forms = {};
    private int next;

    Forms(TokenStream words, Function<String, List<String>> stemmer) {
      super(words);
      this.stemmer = stemmer;
    }

    @Override
    public boolean incrementToken() throws IOException {
      if (next < forms.length) {
        step.setPositionIncrement(0);
      } else if (input.incrementToken()) {
        String[] known = remembered.get(term.buffer(), 0, term.length());
        forms = known != null ? known : remember(term.toString());
        next = 0;
      } else {
        return false;
      }
      term.setEmpty().append(forms[next++]);
      return true;
    }

    private String[] remember(String word) {
      if (remembered.size() == MAX_REMEMBERED) {
        remembered.clear();
      }
      List<String> all = new ArrayList<>(stemmer.apply(word));
      String plain = folded(word);
      if (!all.contains(plain)) {
        all.add(plain);
      }
      String[] distinct = all.toArray(String[]::new);
      remembered.put(word, distinct);
      return distinct;
    }

    @Override
    public void reset() throws IOException {
      super.reset();
      next = forms.length;
    }
  }
}
