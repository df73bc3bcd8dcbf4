package dev.sheaf.js.parser;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import java.util.List;

/**
 * The names of one file, looked up by their bytes. Each is decoded once, so equal names are one
 * {@code String} with one cached hash, and the same look-up tells a keyword.
 */
public final class Words {
  /**
   * A name.
   *
   * @param restricted an identifier that some contexts forbid, such as {@code yield}
   */
  record Word(byte[] bytes, int hash, String text, Token token, boolean restricted) {}

  private static final Words KEYWORDS = keywords();

  private Word[] slots;
  private int count;

  Words() {
    this(KEYWORDS.slots.clone(), KEYWORDS.count);
  }

  private Words(Word[] slots, int count) {
    this.slots = slots;
    this.count = count;
  }

  private static Words keywords() {
    Words words = new Words(new Word[256], 0);
    for (Token token : Token.values()) {
      if (token.isName() && !token.text.isEmpty()) {
        words.reserve(token.text, token, false);
      }
    }
    for (String name :
        List.of(
            "arguments",
            "await",
            "eval",
            "implements",
            "interface",
            "let",
            "package",
            "private",
            "protected",
            "public",
            "static",
            "yield")) {
      words.reserve(name, Token.IDENTIFIER, true);
    }
    return words;
  }

  private void reserve(String text, Token token, boolean restricted) {
    byte[] bytes = text.getBytes(UTF_8);
    insert(new Word(bytes, hash(bytes), text, token, restricted));
    count++;
  }

  private static int hash(byte[] bytes) {
    int hash = 0;
    for (byte b : bytes) {
      hash = hash * 31 + b;
    }
    return hash;
  }

  /** Claims a name that the file does not spell anywhere, by numbering the wish if need be. */
  public String unique(String wish) {
    String name = wish;
    for (int number = 2; ; number++) {
      int before = count;
      Word word = find(name);
      if (count > before) {
        return word.text;
      }
      name = wish.concat(Integer.toString(number));
    }
  }

  Word find(String text) {
    byte[] bytes = text.getBytes(UTF_8);
    return find(bytes, 0, bytes.length, hash(bytes));
  }

  /** The caller has hashed the range while scanning it, as {@link #hash} does. */
  Word find(byte[] text, int start, int end, int hash) {
    Word[] table = slots;
    int mask = table.length - 1;
    for (int slot = spread(hash) & mask; table[slot] != null; slot = (slot + 1) & mask) {
      Word word = table[slot];
      if (word.hash == hash && matches(word.bytes, text, start, end)) {
        return word;
      }
    }
    return add(Arrays.copyOfRange(text, start, end), hash);
  }

  private static int spread(int hash) {
    return (hash * 0x9E3779B9) >>> 10;
  }

  private static boolean matches(byte[] word, byte[] text, int start, int end) {
    if (word.length != end - start) {
      return false;
    }
    for (int i = 0; i < word.length; i++) {
      if (word[i] != text[start + i]) {
        return false;
      }
    }
    return true;
  }

  private Word add(byte[] bytes, int hash) {
    if (++count * 2 > slots.length) {
      Word[] old = slots;
      slots = new Word[old.length * 4];
      for (Word word : old) {
        if (word != null) {
          insert(word);
        }
      }
    }
    Word word = new Word(bytes, hash, new String(bytes, UTF_8), Token.IDENTIFIER, false);
    insert(word);
    return word;
  }

  private void insert(Word word) {
    int mask = slots.length - 1;
    int slot = spread(word.hash) & mask;
    while (slots[slot] != null) {
      slot = (slot + 1) & mask;
    }
    slots[slot] = word;
  }
}
