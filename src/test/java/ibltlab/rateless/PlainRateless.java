package ibltlab.rateless;

import ibltlab.hash.Hashes;
import ibltlab.hash.WordHash;
import ibltlab.hash.WordSource;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** The rateless table, written from its documentation with exact integers and sets. */
final class PlainRateless {
  private static final int PAIRED_CELLS = 256;

  private final Scheme scheme;
  private final WordSource source;

  PlainRateless(Scheme scheme) {
    this.scheme = scheme;
    source = ((WordHash) (scheme.sipHash() ? Hashes.sipHash() : Hashes.mix())).newSource();
    source.reseed(scheme.seed());
  }

  private long hash(byte[] key) {
    long hash = 0;
    for (int at = 0; at < key.length; at += 8) {
      long word =
          new BigInteger(1, Arrays.copyOfRange(key, at, Math.min(key.length, at + 8))).longValue();
      hash = source.word(hash ^ word, 0);
    }
    return hash;
  }

  private long checksum(byte[] key) {
    long word = source.word(hash(key), 1);
    return word ^ (word >>> 32);
  }

  /** Returns a key's cells among the first so many. */
  Set<Integer> cellsOf(byte[] key, int end) {
    Set<Integer> cells = new HashSet<>();
    long state = hash(key);
    for (long cell = 0; cell < end; ) {
      cells.add((int) cell);
      state *= 0xda942042e4dd58b5L;
      double unsigned = new BigInteger(Long.toUnsignedString(state)).doubleValue();
      cell += (long) Math.ceil((cell + 1.5) * (0x1p32 / Math.sqrt(unsigned + 1) - 1));
    }
    return cells;
  }

  /** Returns the byte form of a set's cells. */
  byte[] part(List<byte[]> keys, int from, int to) {
    return forgedPart(keys, keys.stream().map(key -> cellsOf(key, to)).toList(), from, to);
  }

  /** As {@link #part}, but puts each key in the cells given. */
  byte[] forgedPart(List<byte[]> keys, List<Set<Integer>> cells, int from, int to) {
    ByteBuffer body = ByteBuffer.allocate((to - from) * (scheme.keyBytes() + 18));
    for (int cell = from; cell < to; cell++) {
      long count = 0;
      long checksum = 0;
      byte[] sum = new byte[scheme.keyBytes()];
      for (int i = 0; i < keys.size(); i++) {
        if (cells.get(i).contains(cell)) {
          count++;
          checksum += checksum(keys.get(i));
          for (int at = 0; at < sum.length; at++) {
            sum[at] ^= keys.get(i)[at];
          }
        }
      }
      double chance = cell == 0 ? 1 : (2.0 * cell + 2) / Math.pow(cell + 1.5, 2);
      putVarint(body, count - (long) (keys.size() * chance));
      body.put(sum);
      long kept =
          BigInteger.valueOf(checksum).mod(BigInteger.TWO.pow(scheme.checksumBits())).longValue();
      for (int place = (scheme.checksumBits() + 7) / 8 - 1; place >= 0; place--) {
        body.put((byte) (kept >>> 8 * place));
      }
    }
    ByteBuffer out = ByteBuffer.allocate(64 + body.position());
    out.put(new byte[] {'I', 'B', 'L', 'R', 1, (byte) (scheme.sipHash() ? 1 : 0)});
    out.put((byte) (scheme.keyBytes() - 1)).put((byte) scheme.checksumBits());
    out.putInt((int) (source.word(0, 2) >>> 32))
        .putLong(keys.stream().mapToLong(this::checksum).sum());
    LongStream.of(keys.size(), from, to - from, body.position())
        .forEach(field -> putVarint(out, field));
    out.put(body.flip()).putInt(0);
    return PartFuzzer.withMendedCrc(Arrays.copyOf(out.array(), out.position()));
  }

  private static void putVarint(ByteBuffer out, long number) {
    long rest = number < 0 ? -2 * number - 1 : 2 * number;
    for (; rest >= 128; rest /= 128) {
      out.put((byte) (128 + rest % 128));
    }
    out.put((byte) rest);
  }

  /** Returns whether that many cells list the keys, by single cells and by pairs. */
  boolean lists(List<byte[]> keys, int end) {
    List<Set<Integer>> cells =
        Stream.generate(() -> (Set<Integer>) new HashSet<Integer>()).limit(end).toList();
    for (int key = 0; key < keys.size(); key++) {
      for (int cell : cellsOf(keys.get(key), end)) {
        cells.get(cell).add(key);
      }
    }
    while (!cells.get(0).isEmpty()) {
      Set<Integer> shown = new HashSet<>();
      cells.stream().filter(cell -> cell.size() == 1).forEach(shown::addAll);
      List<Set<Integer>> paired =
          cells.subList(0, shown.isEmpty() ? Math.min(end, PAIRED_CELLS) : 0);
      for (Set<Integer> larger : paired) {
        for (Set<Integer> smaller : paired) {
          if (larger.size() == smaller.size() + 1 && larger.containsAll(smaller)) {
            larger.stream().filter(key -> !smaller.contains(key)).forEach(shown::add);
          }
        }
      }
      if (shown.isEmpty()) {
        return false;
      }
      cells.forEach(cell -> cell.removeAll(shown));
    }
    return true;
  }
}
