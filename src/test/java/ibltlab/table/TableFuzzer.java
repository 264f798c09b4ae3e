package ibltlab.table;

import java.nio.ByteBuffer;
import java.util.zip.CRC32C;

/** The target for Jazzer (see scripts/fuzz), which a seeded property test also calls. */
public final class TableFuzzer {
  private TableFuzzer() {}

  /** Mends the CRC, as a forger would, so that the checks behind it are reached. */
  public static void fuzzerTestOneInput(byte[] input) {
    byte[] bytes = input.clone();
    if (bytes.length >= 4) {
      CRC32C crc = new CRC32C();
      crc.update(bytes, 0, bytes.length - 4);
      ByteBuffer.wrap(bytes).putInt(bytes.length - 4, (int) crc.getValue());
    }
    DifferenceTable table;
    try {
      table = DifferenceTable.fromBytes(bytes);
    } catch (MalformedTableException refused) {
      return;
    }
    int[] listed = {0};
    table.list((key, value) -> listed[0]++, (key, value) -> listed[0]++);
    if (listed[0] > table.geometry().cells()
        || !DifferenceTable.fromBytes(table.toBytes()).list().equals(table.list())) {
      throw new AssertionError(
          "a table listed more than m entries, or changed on its way through bytes");
    }
  }
}
