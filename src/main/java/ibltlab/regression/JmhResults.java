package ibltlab.regression;

import ibltlab.files.TextFiles;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Reads the result files of any project's JMH run. */
public final class JmhResults {
  private JmhResults() {}

  /**
   * Reads JSON, CSV or SCSV, whatever the file is called. A benchmark that JSON lists twice has its
   * forks pooled.
   *
   * @throws IllegalArgumentException naming the file and the cause, if it is cut off or not a JMH
   *     result
   */
  public static List<Score> read(Path file) throws IOException {
    String text = TextFiles.read(file).stripLeading();
    try {
      Map<BenchmarkId, Score> scores = new LinkedHashMap<>();
      for (Score score :
          text.startsWith("[") || text.startsWith("{") ? JmhJson.parse(text) : JmhCsv.parse(text)) {
        scores.merge(score.id(), score, Score::plus);
      }
      if (scores.isEmpty()) {
        throw new IllegalArgumentException("it has no benchmarks");
      }
      return List.copyOf(scores.values());
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(file + ": " + e.getMessage(), e);
    }
  }
}
