package ibltlab.hash;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.bouncycastle.crypto.macs.SipHash;
import org.bouncycastle.crypto.params.KeyParameter;

/**
 * SipHash-2-4 of two little-endian longs: the key and the word's number, or the key and its value.
 */
record KeyedSipHash() implements WordHash {
  @Override
  public String name() {
    return Hashes.SIPHASH;
  }

  @Override
  public WordSource newSource() {
    return new Source(0);
  }

  @Override
  public Locator locator(Geometry geometry) {
    // An adversary who could forge checksums would not need to collide cells.
    Source checksums = new Source(1);
    return new WordLocator(geometry, newSource()) {
      @Override
      public long checksum(long key, long value) {
        checksums.reseed(seed());
        return checksums.mac(key, value);
      }

      @Override
      public void checksumAll(long[] keys, long[] values, int count, long[] out) {
        for (int i = 0; i < count; i++) {
          out[i] = checksum(keys[i], values[i]);
        }
      }
    };
  }

  /** Its 128-bit key is the seed followed by a number that keeps the two uses apart. */
  private static final class Source implements WordSource {
    private final SipHash sipHash = new SipHash();
    private final KeyParameter secret = new KeyParameter(new byte[16]);

    /** A view of the parameter's own array, so that reseeding allocates nothing. */
    private final ByteBuffer secretBytes =
        ByteBuffer.wrap(secret.getKey()).order(ByteOrder.LITTLE_ENDIAN);

    private final ByteBuffer message = ByteBuffer.allocate(16).order(ByteOrder.LITTLE_ENDIAN);

    Source(long purpose) {
      secretBytes.putLong(Long.BYTES, purpose);
      reseed(0);
    }

    @Override
    public void reseed(long seed) {
      secretBytes.putLong(0, seed);
      sipHash.init(secret);
    }

    @Override
    public long word(long key, int index) {
      return mac(key, index);
    }

    long mac(long first, long second) {
      message.putLong(0, first).putLong(Long.BYTES, second);
      sipHash.update(message.array(), 0, message.capacity());
      return sipHash.doFinal();
    }
  }
}
