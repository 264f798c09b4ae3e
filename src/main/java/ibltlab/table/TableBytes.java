package ibltlab.table;

import ibltlab.hash.CellHash;
import ibltlab.hash.Geometry;
import ibltlab.hash.Hashes;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/** The byte form of a {@link DifferenceTable}, laid out in docs/library.md. */
final class TableBytes {
  private static final int MAGIC = 0x49424c54; // "IBLT"
  private static final int VERSION = 1;
  private static final int FIXED_HEADER = 4 + 1 + 1 + 1 + 1 + 4 + 8 + 8 + 1;
  private static final int CRC_BYTES = Integer.BYTES;
  private static final int LONGEST_NAME = 255;
  private static final int LARGEST_ARRAY = Integer.MAX_VALUE - 8;

  private TableBytes() {}

  static byte[] write(DifferenceTable table) {
    CheckedCells cells = table.cells;
    byte[] name = table.hashName.getBytes(StandardCharsets.UTF_8);
    if (name.length > LONGEST_NAME) {
      throw new IllegalStateException("the hash's name is longer than " + LONGEST_NAME + " bytes");
    }
    int countBytes = countBytes(cells.counts);
    long length = length(name.length, cells.counts.length, countBytes, cells.checksumBits);
    if (length > LARGEST_ARRAY) {
      throw new IllegalStateException(
          "the table needs " + length + " bytes, above the limit of 2 GB");
    }
    ByteBuffer out = ByteBuffer.allocate((int) length);
    out.putInt(MAGIC)
        .put((byte) VERSION)
        .put((byte) cells.hashes)
        .put((byte) cells.checksumBits)
        .put((byte) countBytes);
    out.putInt(cells.counts.length).putLong(table.seed()).putLong(cells.fingerprint);
    out.put((byte) name.length).put(name);
    int checksumBytes = bytesFor(cells.checksumBits);
    for (int cell = 0; cell < cells.counts.length; cell++) {
      putLowBytes(out, cells.counts[cell], countBytes);
      out.putLong(cells.sums[2 * cell]).putLong(cells.sums[2 * cell + 1]);
      putLowBytes(out, cells.checksum(cell), checksumBytes);
    }
    return out.putInt(crc(out.array())).array();
  }

  static DifferenceTable read(byte[] bytes, @Nullable CellHash ownHash) {
    require(bytes.length >= FIXED_HEADER + CRC_BYTES, "it is cut off within the header");
    ByteBuffer in = ByteBuffer.wrap(bytes);
    require(in.getInt() == MAGIC, "it does not start with IBLT");
    int version = Byte.toUnsignedInt(in.get());
    require(
        version == VERSION,
        "its format version is " + version + ", and this release reads " + VERSION);
    int hashes = in.get();
    int checksumBits = Byte.toUnsignedInt(in.get());
    int countBytes = in.get();
    int cellCount = in.getInt();
    long seed = in.getLong();
    long fingerprint = in.getLong();
    int nameLength = Byte.toUnsignedInt(in.get());
    require(
        countBytes >= 1 && countBytes <= Integer.BYTES, "its counts have " + countBytes + " bytes");
    // Once the length agrees, the header cannot ask for much more memory than the input took.
    long length = length(nameLength, cellCount, countBytes, checksumBits);
    require(
        cellCount > 0 && length == bytes.length,
        "it has " + bytes.length + " bytes, but its header promises " + length);
    require(
        crc(bytes) == in.getInt(bytes.length - CRC_BYTES),
        "its CRC does not match, so it is damaged");
    String name = new String(bytes, FIXED_HEADER, nameLength, StandardCharsets.UTF_8);

    DifferenceTable table;
    try {
      table =
          new DifferenceTable(
              new Geometry(hashes, cellCount),
              ownHash != null ? ownHash : builtIn(name),
              seed,
              checksumBits);
    } catch (IllegalArgumentException e) {
      throw new MalformedTableException(String.valueOf(e.getMessage()));
    }
    require(table.hashName.equals(name), "its hash is " + name + ", not " + table.hashName);
    readCells(in.position(FIXED_HEADER + nameLength), table.cells, countBytes);
    table.cells.fingerprint = fingerprint;
    return table;
  }

  private static void readCells(ByteBuffer in, CheckedCells cells, int countBytes) {
    int checksumBytes = bytesFor(cells.checksumBits);
    int unusedBits = Integer.SIZE - Byte.SIZE * countBytes;
    for (int cell = 0; cell < cells.counts.length; cell++) {
      cells.counts[cell] = ((int) getLowBytes(in, countBytes) << unusedBits) >> unusedBits;
      cells.sums[2 * cell] = in.getLong();
      cells.sums[2 * cell + 1] = in.getLong();
      cells.checksums[cell] = getLowBytes(in, checksumBytes);
    }
    for (int cell = 0; cell < cells.subtableSize; cell++) {
      cells.size += cells.counts[cell];
    }
  }

  /** A built-in hash's name ends in "/b" if it takes a key width. */
  private static CellHash builtIn(String name) {
    int slash = name.indexOf('/');
    return slash < 0
        ? Hashes.named(name, Long.SIZE)
        : Hashes.named(name.substring(0, slash), Integer.parseInt(name.substring(slash + 1)));
  }

  private static long length(int nameLength, long cells, int countBytes, int checksumBits) {
    return FIXED_HEADER
        + nameLength
        + cells * (countBytes + 2 * Long.BYTES + bytesFor(checksumBits))
        + CRC_BYTES;
  }

  /** The fewest bytes that hold every count in two's complement. */
  private static int countBytes(int[] counts) {
    int magnitudes = 0;
    for (int count : counts) {
      magnitudes |= count ^ (count >> 31);
    }
    return bytesFor(Integer.SIZE - Integer.numberOfLeadingZeros(magnitudes) + 1);
  }

  private static int bytesFor(int bits) {
    return (bits + 7) / 8;
  }

  private static void putLowBytes(ByteBuffer out, long number, int length) {
    for (int i = length - 1; i >= 0; i--) {
      out.put((byte) (number >>> (Byte.SIZE * i)));
    }
  }

  private static long getLowBytes(ByteBuffer in, int length) {
    long number = 0;
    for (int i = 0; i < length; i++) {
      number = (number << Byte.SIZE) | Byte.toUnsignedLong(in.get());
    }
    return number;
  }

  private static int crc(byte[] bytes) {
    CRC32C crc = new CRC32C();
    crc.update(bytes, 0, bytes.length - CRC_BYTES);
    return (int) crc.getValue();
  }

  private static void require(boolean condition, String reason) {
    if (!condition) {
      throw new MalformedTableException(reason);
    }
  }
}
