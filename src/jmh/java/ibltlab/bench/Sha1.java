package ibltlab.bench;

import ibltlab.hash.Hashes;
import ibltlab.hash.WordHash;
import ibltlab.hash.WordSource;
import java.util.SplittableRandom;
import org.bouncycastle.crypto.digests.SHA1Digest;
import org.bouncycastle.util.Pack;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;

/** SHA-1 of one 32-bit key: Bouncy Castle, and many keys at once. An operation is one key. */
@OperationsPerInvocation(Sha1.KEYS)
public class Sha1 extends Defaults {
  static final int KEYS = 1024;

  private final long[] keys = new SplittableRandom(1).longs(KEYS, 0, 1L << 32).toArray();
  private final long[] words = new long[KEYS];
  private final WordSource lanes = ((WordHash) Hashes.sha1(Integer.SIZE)).newSource();
  private final SHA1Digest reference = new SHA1Digest();
  private final byte[] message = new byte[Integer.BYTES];
  private final byte[] digest = new byte[20];

  @Benchmark
  public long[] bouncyCastle() {
    for (int i = 0; i < KEYS; i++) {
      Pack.intToBigEndian((int) keys[i], message, 0);
      reference.update(message, 0, message.length);
      reference.doFinal(digest, 0);
      words[i] = Pack.bigEndianToLong(digest, 0);
    }
    return words;
  }

  @Benchmark
  public long[] vector() {
    lanes.words(keys, 0, KEYS, 0, words);
    return words;
  }
}
