package ibltlab.cli;

import ibltlab.report.Grid;
import ibltlab.simulation.Simulation;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;

/** Shows progress on stderr: a bar on a terminal, and otherwise a plain line now and then. */
final class Progress implements AutoCloseable {
  private static final int WIDTH = 79;
  private static final String STARTING = "starting";
  private static final double SECONDS_BEFORE_BAR = 0.5;
  private static final double FIRST_LINE_SECONDS = 10;
  private static final double MOST_SECONDS_BETWEEN_LINES = 600;

  private final String unit;
  private final PrintWriter err;
  private final boolean terminal = stderrIsTerminal();
  private final long started = System.nanoTime();
  private long doneAtStart = -1;
  private double nextLine = FIRST_LINE_SECONDS;
  private @Nullable ProgressBar bar;

  Progress(String unit, PrintWriter err) {
    this.unit = unit;
    this.err = err;
  }

  /** Java can only tell whether stdin and stdout are terminals; Linux can tell for stderr. */
  private static boolean stderrIsTerminal() {
    try {
      return Files.readSymbolicLink(Path.of("/proc/self/fd/2"))
          .toString()
          .matches("/dev/(pts/|tty).*");
    } catch (IOException | UnsupportedOperationException notLinux) {
      return Objects.nonNull(System.console());
    }
  }

  /** Returns what a simulation asks whether to go on. */
  BooleanSupplier watching(Simulation simulation, Interruption interruption) {
    return () -> {
      update(simulation.trialsDone(), simulation.trialsLeft());
      return !interruption.isRequested();
    };
  }

  /** Takes the units done and left, where each takes about as long. */
  void update(long done, double left) {
    doneAtStart = doneAtStart < 0 ? done : doneAtStart;
    double rate = (done - doneAtStart) / seconds();
    String pace = rate == 0 ? STARTING : Grid.rounded(rate) + "/s, " + timeLeft(left / rate);
    show(String.valueOf(done), done / (done + left), pace);
  }

  /** Takes the units done of all, and the share of the whole time that they are likely to be. */
  void update(long done, long all, double share) {
    String pace = share == 0 ? STARTING : timeLeft(seconds() * (1 - share) / share);
    show(done + " of " + all, share, pace);
  }

  private void show(String done, double share, String pace) {
    double seconds = seconds();
    if (terminal && seconds > SECONDS_BEFORE_BAR) {
      if (bar == null) {
        bar =
            new ProgressBarBuilder()
                .setTaskName(unit)
                .setInitialMax(100)
                .setUnit("%", 1)
                .setStyle(ProgressBarStyle.ASCII)
                .setUpdateIntervalMillis(200)
                .hideEta()
                .continuousUpdate()
                .setConsumer(
                    new DelegatingProgressBarConsumer(
                        line -> err.append('\r').append(line).flush(), WIDTH))
                .build();
      }
      bar.stepTo((long) (100 * share)).setExtraMessage(pace);
    } else if (seconds >= nextLine) {
      nextLine = seconds + Math.min(seconds, MOST_SECONDS_BETWEEN_LINES);
      err.println(
          String.format(
              Locale.ROOT, "iblt: %s %s done (%.0f%%), %s", done, unit, 100 * share, pace));
    }
  }

  private double seconds() {
    return (System.nanoTime() - started) / 1e9;
  }

  private static String timeLeft(double seconds) {
    long whole = (long) seconds;
    return String.format(
        Locale.ROOT, "about %d:%02d:%02d left", whole / 3600, whole / 60 % 60, whole % 60);
  }

  @Override
  public void close() {
    if (bar != null) {
      bar.close();
      err.append('\r').append(" ".repeat(WIDTH)).append('\r').flush();
    }
  }
}
