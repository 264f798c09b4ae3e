package ibltlab.report;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.stream.Stream;

/** Facts about this build, and the machine it runs on. */
public final class Version {
  private Version() {}

  /** Returns the version in the POM. */
  public static String number() {
    return resource("version.txt");
  }

  static String resource(String name) {
    try (InputStream in = Objects.requireNonNull(Version.class.getResourceAsStream(name))) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8).trim();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns the JVM's name and version. */
  static String jvm() {
    return System.getProperty("java.vm.name") + " " + Runtime.version();
  }

  /** Returns the processor's model where the system tells it, and the number of cores. */
  static String cpu() {
    String model = System.getProperty("os.arch");
    try (Stream<String> lines = Files.lines(Path.of("/proc/cpuinfo"))) {
      model =
          lines
              .filter(line -> line.startsWith("model name"))
              .map(line -> line.substring(line.indexOf(':') + 1).trim())
              .findFirst()
              .orElse(model);
    } catch (IOException notLinux) {
      model = System.getenv().getOrDefault("PROCESSOR_IDENTIFIER", model);
    }
    return model + ", " + Runtime.getRuntime().availableProcessors() + " cores";
  }
}
