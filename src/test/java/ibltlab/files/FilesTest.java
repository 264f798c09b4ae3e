package ibltlab.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class FilesTest {
  @TempDir Path folder;

  @Test
  void gzipIsReadWholeOrRefused() throws IOException {
    Path file = folder.resolve("text.gz");
    AtomicFiles.write(file, "1\n2\n");
    byte[] member = Files.readAllBytes(file);
    assertThat(member).startsWith(0x1f, 0x8b);
    ByteArrayOutputStream two = new ByteArrayOutputStream();
    two.write(member);
    two.write(member);
    assertThat(TextFiles.read(Files.write(file, two.toByteArray()))).isEqualTo("1\n2\n1\n2\n");
    for (int length = 2; length < two.size(); length++) {
      Files.write(file, Arrays.copyOf(two.toByteArray(), length));
      if (length != member.length) {
        assertThatThrownBy(() -> TextFiles.read(file))
            .hasMessageContainingAll("text.gz", "cut off");
      }
    }
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void aDanglingLinkIsFollowed() throws IOException {
    Path link = Files.createSymbolicLink(folder.resolve("link"), Path.of("next"));
    Files.createSymbolicLink(folder.resolve("next"), Path.of("far/real"));
    AtomicFiles.prepare(link);
    AtomicFiles.write(link, "text");
    assertThat(link).isSymbolicLink();
    assertThat(folder.resolve("far/real")).hasContent("text");
    Path loop = Files.createSymbolicLink(folder.resolve("loop"), Path.of("loop"));
    assertThatThrownBy(() -> AtomicFiles.prepare(loop)).hasMessageContaining("loop of symbolic");
  }
}
