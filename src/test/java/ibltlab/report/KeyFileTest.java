package ibltlab.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import ibltlab.simulation.KeyPool;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class KeyFileTest {
  private static final String EXPECTED = poolOf(10, 255, -1);

  @TempDir Path folder;

  private static String poolOf(long... keys) {
    return new KeyPool(LongArrayList.wrap(keys)).label();
  }

  private KeyPool read(byte[] bytes, String column, KeyFormat format) throws IOException {
    return KeyFile.read(Files.write(folder.resolve("keys"), bytes), column, format, note -> {});
  }

  private KeyPool read(String text) throws IOException {
    return read(text.getBytes(StandardCharsets.UTF_8), null, null);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "10\n255\n-1",
        "\ufeffuser id\r\n 10 \r\n\r\n\"255\"\r\n18446744073709551615\r\n",
        "0xA\n0xff\n0xFFFFFFFFFFFFFFFF",
        "key\n0a\nFF\nffffffffffffffff\n",
        "-1\r010\r+255\r10"
      })
  void spellingsGiveTheSameKeys(String text) throws IOException {
    assertThat(read(text).label()).isEqualTo(EXPECTED);
    assertThat(read(text.getBytes(StandardCharsets.UTF_16), null, null).label())
        .isEqualTo(EXPECTED);
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(packed)) {
      out.write(text.getBytes(StandardCharsets.UTF_8));
    }
    assertThat(read(packed.toByteArray(), null, null).label()).isEqualTo(EXPECTED);
    assertThatThrownBy(() -> read(Arrays.copyOf(packed.toByteArray(), 15), null, null))
        .hasMessageContaining("gzip");
  }

  @Test
  void aColumnIsFoundByName() throws IOException {
    byte[] csv =
        "Export\nname;ID\n\"a;\nb\";10\n;\nc; 255\nd;-1\n".getBytes(StandardCharsets.UTF_8);
    assertThat(read(csv, "id", null).label()).isEqualTo(EXPECTED);
    assertThatThrownBy(() -> read(csv, "key", null)).hasMessageContaining("no column 'key'");
    assertThatThrownBy(() -> read("a,id\nx,1\ny,\n".getBytes(StandardCharsets.UTF_8), "id", null))
        .hasMessageContaining("line 3");
  }

  @Test
  void decimalAndHexAreNeverMixed() throws IOException {
    assertThat(read("10\n1e\n1f").label()).isEqualTo(poolOf(16, 30, 31));
    assertThat(read("1f\n10\n1e").label()).isEqualTo(poolOf(16, 30, 31));
    assertThatThrownBy(() -> read("10\n11\n1f")).hasMessageContainingAll("line 3", "all hex");
    assertThatThrownBy(() -> read("1f\n10\n11")).hasMessageContainingAll("line 1", "all hex");
    assertThat(read("10\n11".getBytes(StandardCharsets.UTF_8), null, KeyFormat.HEX).label())
        .isEqualTo(poolOf(16, 17));
    assertThatThrownBy(() -> read("10\n11\n0x1f\n12")).hasMessageContaining("0x");
  }

  @Test
  void longKeysAreReducedWholeAndRepeatsAreCounted() throws IOException {
    KeyPool uuids =
        read(
            "123e4567-e89b-12d3-a456-426614174000\n{123E4567-E89B-12D3-A456-426614174000}\n223e4567-e89b-12d3-a456-426614174000");
    assertThat(uuids.label())
        .isEqualTo(
            read("123e4567e89b12d3a456426614174000\n223e4567e89b12d3a456426614174000").label());
    assertThat(uuids.repeats()).isOne();
    assertThat(read("email\nx@example.org\ny@example.org\n").size()).isEqualTo(2);
    assertThat(read("pear\nplum\nkiwi\n").size()).isEqualTo(3);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "1/2/n.a./4/5|line 3",
        "1.23E+18/4.56E+18/7.1E+18|spreadsheet",
        "a,b/x,y/z,w|--keys-column",
        "/ /|no keys"
      })
  void doubtfulFilesNameTheCause(String lines, String cause) {
    assertThatThrownBy(() -> read(lines.replace('/', '\n'))).hasMessageContaining(cause);
  }

  @Test
  void aLegacyCodePageIsNotGuessed() {
    assertThatThrownBy(
            () -> read("pear\ncaf\u00e9\n".getBytes(StandardCharsets.ISO_8859_1), null, null))
        .hasMessageContaining("line 2 is not UTF-8");
  }
}
