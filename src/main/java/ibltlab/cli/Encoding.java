package ibltlab.cli;

import ibltlab.internal.keys.WholeKeys;
import ibltlab.rateless.Encoder;
import ibltlab.rateless.Scheme;
import java.io.IOException;
import java.util.Arrays;
import java.util.function.Consumer;

/** Puts a file's keys in a rateless table, in the same way for {@code sketch} and {@code diff}. */
final class Encoding {
  private static final double SHARE_BETWEEN_UPDATES = 0.01;

  private final Encoder encoder;
  private final byte[] padded;
  private final Progress progress;
  private double shown;

  private Encoding(Scheme scheme, int cells, Progress progress) {
    this.encoder = Encoder.ofPrefix(scheme, cells);
    this.padded = new byte[scheme.keyBytes()];
    this.progress = progress;
  }

  /**
   * Returns the first cells of the keys that fit the scheme, and passes on those that are too wide.
   */
  static Encoder of(
      WholeKeys keys, Scheme scheme, int cells, Consumer<byte[]> tooWide, Progress progress)
      throws IOException {
    progress.start("encoding keys");
    Encoding encoding = new Encoding(scheme, cells, progress);
    keys.forEach(
        (key, share) -> {
          if (key.length > scheme.keyBytes()) {
            tooWide.accept(key);
          } else {
            encoding.insert(key, share);
          }
        });
    return encoding.encoder;
  }

  private void insert(byte[] key, double share) {
    int zeros = padded.length - key.length;
    Arrays.fill(padded, 0, zeros, (byte) 0);
    System.arraycopy(key, 0, padded, zeros, key.length);
    encoder.insert(padded);
    if (share > shown + SHARE_BETWEEN_UPDATES) {
      shown = share;
      progress.update("encoding keys", share);
    }
  }
}
