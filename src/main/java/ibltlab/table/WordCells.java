package ibltlab.table;

import ibltlab.hash.Locator;
import ibltlab.hash.WordLocator;
import ibltlab.hash.WordSource;

/**
 * Cells for k = 3 or 4 under a hash whose words are cheap. The k updates are written out and their
 * indices stay in registers, since a loop of three or four steps costs more than its body.
 */
final class WordCells extends Cells {
  private static final int LARGE_SUBTABLE = 1 << 17;

  private final WordLocator wordLocator;
  private final WordSource source;
  private final boolean oneWord;
  private final long[] words = new long[Locator.BATCH];
  private final long[] takenValues = new long[Locator.BATCH];

  private WordCells(WordLocator locator) {
    super(locator);
    this.wordLocator = locator;
    this.source = locator.source();
    this.oneWord = locator.digitsPerWord() == hashes;
  }

  /** Returns the fastest cells that serve the locator. */
  static Cells orGeneral(Locator locator) {
    int hashes = locator.geometry().hashes();
    if (locator instanceof WordLocator byWords
        && hashes <= 4
        && byWords.digitsPerWord() >= 3
        && byWords.source().isCheap(byWords.digitsPerWord() == hashes ? 0 : 1)) {
      return new WordCells(byWords);
    }
    return new Cells(locator);
  }

  @Override
  Cells emptyTwin() {
    return new WordCells(wordLocator);
  }

  @Override
  void locate(long key) {
    int l = subtableSize;
    long word = source.word(key, 0);
    located[0] = WordLocator.digit(word, l);
    located[1] = l + WordLocator.digit(word * l, l);
    located[2] = 2 * l + WordLocator.digit(word * l * l, l);
    if (hashes == 4) {
      located[3] = fourthCell(word, key);
    }
  }

  @Override
  void add(long key, long value, int sign) {
    long word = source.word(key, 0);
    updateAll(word, key, value, sign);
    fingerprint += sign * entryHash(word, value);
    size += sign;
  }

  /**
   * A large table is filled one subtable at a time: hashing k times costs less than the cache
   * misses it saves.
   */
  @Override
  void addRange(long[] keys, long[] values, int from, int to, int sign) {
    if (subtableSize < LARGE_SUBTABLE || to - from < subtableSize) {
      super.addRange(keys, values, from, to, sign);
      return;
    }
    for (int s = 0; s < hashes; s++) {
      for (int done = from; done < to; ) {
        int count = Math.min(Locator.BATCH, to - done);
        source.words(keys, done, count, wordIndex(s), words);
        if (s == 0) {
          account(values, done, count, sign);
        }
        updateSubtable(s, keys, values, done, count, sign);
        done += count;
      }
    }
  }

  private void account(long[] values, int from, int count, int sign) {
    long sum = 0;
    for (int i = 0; i < count; i++) {
      sum += entryHash(words[i], values[from + i]);
    }
    fingerprint += sign * sum;
    size += (long) sign * count;
  }

  private void updateSubtable(
      int subtable, long[] keys, long[] values, int from, int count, int sign) {
    int start = subtable * subtableSize;
    long shift = shift(subtable);
    for (int i = 0; i < count; i++) {
      update(
          sums,
          counts,
          start + WordLocator.digit(words[i] * shift, subtableSize),
          keys[from + i],
          values[from + i],
          sign);
    }
  }

  /** Which of a key's words has its cell in a subtable. */
  private int wordIndex(int subtable) {
    return oneWord || subtable < 3 ? 0 : 1;
  }

  /** What that word is multiplied by to bring the cell's digit to the front. */
  private long shift(int subtable) {
    long shift = 1;
    for (int s = 3 * wordIndex(subtable); s < subtable; s++) {
      shift *= subtableSize;
    }
    return shift;
  }

  @Override
  void addBatch(long[] keys, long[] values, int from, int count, int sign) {
    source.words(keys, from, count, 0, words);
    addHashed(keys, values, from, count, sign);
  }

  /**
   * Reads every entry before it removes any, since a load that follows stores to cells still being
   * computed has to wait for them. That is sound because entries alone in one subtable are
   * distinct.
   */
  @Override
  int take(int subtable, int[] queue, int from, int count, long[] keys, EntryConsumer consumer) {
    int l = subtableSize;
    int start = subtable * l;
    int index = wordIndex(subtable);
    long shift = shift(subtable);
    int taken = 0;
    try {
      for (int i = from; i < from + count; i++) {
        int cell = queue[i];
        long key = sums[2 * cell];
        long word = source.word(key, 0);
        if (counts[cell] == 1
            && cell
                == start + WordLocator.digit(index == 0 ? word * shift : source.word(key, 1), l)) {
          long value = sums[2 * cell + 1];
          words[taken] = word;
          keys[taken] = key;
          takenValues[taken++] = value;
          consumer.accept(key, value);
        }
      }
    } finally {
      addHashed(keys, takenValues, 0, taken, -1);
    }
    return taken;
  }

  private void addHashed(long[] keys, long[] values, int from, int count, int sign) {
    long sum = 0;
    for (int i = 0; i < count; i++) {
      long value = values[from + i];
      sum += entryHash(words[i], value);
      updateAll(words[i], keys[from + i], value, sign);
    }
    fingerprint += sign * sum;
    size += (long) sign * count;
  }

  private void updateAll(long word, long key, long value, int sign) {
    int l = subtableSize;
    update(sums, counts, WordLocator.digit(word, l), key, value, sign);
    update(sums, counts, l + WordLocator.digit(word * l, l), key, value, sign);
    update(sums, counts, 2 * l + WordLocator.digit(word * l * l, l), key, value, sign);
    if (hashes == 4) {
      update(sums, counts, fourthCell(word, key), key, value, sign);
    }
  }

  private int fourthCell(long word, long key) {
    int l = subtableSize;
    return 3 * l + WordLocator.digit(oneWord ? word * l * l * l : source.word(key, 1), l);
  }

  /** The word already hashes the key, so one folded product is enough to bind the value to it. */
  private static long entryHash(long word, long value) {
    long x = word + value;
    long y = x ^ 0x2d358dccaa6c78a5L;
    return Math.multiplyHigh(x, y) ^ (x * y);
  }
}
