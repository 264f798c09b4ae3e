package ibltlab.regression;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * What makes two measurements the same benchmark.
 *
 * @param name the method's full name
 * @param mode JMH's label: {@code thrpt}, {@code avgt}, {@code sample} or {@code ss}
 * @param parameters its parameters, by name
 * @param threads how many threads ran it
 */
public record BenchmarkId(String name, String mode, Map<String, String> parameters, int threads) {
  static final String THROUGHPUT = "thrpt";

  /** Sorts the parameters, and refuses an unknown mode. */
  public BenchmarkId {
    if (!List.of(THROUGHPUT, "avgt", "sample", "ss").contains(mode)) {
      throw new IllegalArgumentException("'" + mode + "' is not a JMH mode");
    }
    parameters = Collections.unmodifiableMap(new TreeMap<>(parameters));
  }

  /** Returns the class and method, without the package. */
  public String shortName() {
    return name.substring(name.lastIndexOf('.', Math.max(0, name.lastIndexOf('.') - 1)) + 1);
  }

  /** Returns the parameters as {@code a=1 b=2}. */
  public String parameterText() {
    return parameters.entrySet().stream()
        .map(entry -> entry.getKey() + "=" + entry.getValue())
        .collect(Collectors.joining(" "));
  }
}
