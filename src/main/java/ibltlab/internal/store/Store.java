package ibltlab.internal.store;

import ibltlab.files.AtomicFiles;
import ibltlab.files.TextFiles;
import ibltlab.simulation.Result;
import ibltlab.simulation.Simulation;
import ibltlab.simulation.Workers;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A result file opened for writing. It holds a lock that the system releases however the process
 * ends, and every save replaces the file atomically.
 */
public final class Store implements AutoCloseable {
  private static final long SAVE_NANOSECONDS = TimeUnit.SECONDS.toNanos(2);

  private final Path file;
  private final FileChannel lock;
  private final ResultColumns columns = new ResultColumns();
  private final List<Result> stored;
  private final Consumer<String> notes;

  /** Whether saving would lose something that a person added, such as a column. */
  private boolean needsBackup;

  private long lastSave = System.nanoTime();

  private Store(Path file, FileChannel lock, Consumer<String> notes) throws IOException {
    this.file = file;
    this.lock = lock;
    this.notes = notes;
    String text = Files.exists(file) ? TextFiles.read(file) : "";
    stored = text.isEmpty() ? List.of() : ResultReader.parse(file, text);
    needsBackup = !text.isEmpty() && !text.startsWith(columns.csv(List.of()));
  }

  /**
   * Opens or creates a file. It refuses one that is not a result file, or that another process is
   * writing.
   */
  public static Store open(Path file, Consumer<String> notes) throws IOException {
    AtomicFiles.prepare(file);
    Path target = AtomicFiles.resolve(file);
    // The lock needs a file of its own, since saving replaces the result file. It is never deleted:
    // two writers could then lock two different files of that name.
    FileChannel lock =
        FileChannel.open(
            target.resolveSibling("." + target.getFileName() + ".lock"),
            StandardOpenOption.CREATE,
            StandardOpenOption.WRITE);
    try {
      if (!tryLock(lock)) {
        throw new IllegalArgumentException(
            file + " is being written by another run: wait for it, or choose another file");
      }
      AtomicFiles.removeLeftovers(target);
      return new Store(file, lock, notes);
    } catch (IOException | RuntimeException e) {
      lock.close();
      throw e;
    }
  }

  private static boolean tryLock(FileChannel channel) throws IOException {
    try {
      return channel.tryLock() != null;
    } catch (OverlappingFileLockException heldByThisProcess) {
      return false;
    }
  }

  /** Returns what the file held when it was opened. */
  public List<Result> stored() {
    return stored;
  }

  /**
   * Runs a simulation from where the file left off, saving every two seconds and at the end. Rows
   * for other experiments or seeds are kept.
   *
   * @param goOn as for {@link Simulation#run(Workers, BooleanSupplier)}
   */
  public List<Result> run(Simulation simulation, Workers workers, BooleanSupplier goOn)
      throws IOException {
    List<Result> others = new ArrayList<>();
    for (Result result : stored) {
      if (!simulation.resumeFrom(result)) {
        others.add(result);
      }
    }
    if (simulation.trialsDone() > 0) {
      notes.accept("going on from the " + simulation.trialsDone() + " trials in " + file);
    }
    Supplier<List<Result>> everything =
        () -> Stream.concat(others.stream(), simulation.results().stream()).toList();
    simulation.check(workers);
    try {
      return simulation.run(
          workers,
          () -> {
            if (System.nanoTime() - lastSave > SAVE_NANOSECONDS) {
              try {
                save(everything.get());
              } catch (IOException e) {
                throw new UncheckedIOException(e);
              }
            }
            return goOn.getAsBoolean();
          });
    } finally {
      save(everything.get()); // Also when a worker failed: what was counted before that is sound.
    }
  }

  /** Replaces the file's rows. */
  public void save(List<Result> results) throws IOException {
    if (needsBackup) {
      Path backup =
          IntStream.iterate(1, i -> i + 1)
              .mapToObj(i -> file.resolveSibling(file.getFileName() + "." + i + ".bak"))
              .filter(Files::notExists)
              .findFirst()
              .orElseThrow();
      AtomicFiles.write(backup, Files.readAllBytes(file));
      notes.accept(
          file + " is rewritten in the standard layout; your version is kept as " + backup);
      needsBackup = false;
    }
    AtomicFiles.write(file, columns.csv(results));
    lastSave = System.nanoTime();
  }

  @Override
  public void close() throws IOException {
    lock.close();
  }
}
