package ibltlab.files;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Writes files so that a crash or a full disk leaves the old content or the new, never a part. */
public final class AtomicFiles {
  private AtomicFiles() {}

  /**
   * Makes the file's folder, and refuses a place that cannot be written. Call it before long work.
   */
  public static void prepare(Path file) {
    try {
      Path target = resolve(file);
      if (Files.exists(target) && !(Files.isRegularFile(target) && Files.isWritable(target))) {
        throw new IllegalArgumentException(
            "cannot write "
                + file
                + ": it is "
                + (Files.isDirectory(target) ? "a folder" : "not a writable file"));
      }
      Files.createDirectories(Objects.requireNonNull(target.getParent()));
      Files.deleteIfExists(Files.write(temporary(target), new byte[0]));
    } catch (IOException e) {
      throw new IllegalArgumentException("cannot write " + file + ": " + describe(e), e);
    }
  }

  /** Replaces the file with UTF-8 text. */
  public static void write(Path file, String text) throws IOException {
    write(file, text.getBytes(StandardCharsets.UTF_8));
  }

  /** Replaces the file, or the one it links to, with the bytes. */
  public static void write(Path file, byte[] bytes) throws IOException {
    Path target = resolve(file);
    Path temporary = temporary(target);
    try {
      try (FileChannel out =
          FileChannel.open(
              temporary,
              StandardOpenOption.CREATE,
              StandardOpenOption.WRITE,
              StandardOpenOption.TRUNCATE_EXISTING)) {
        for (ByteBuffer rest = ByteBuffer.wrap(bytes); rest.hasRemaining(); ) {
          out.write(rest);
        }
        out.force(true);
      }
      if (Files.exists(target)
          && Files.getFileAttributeView(target, PosixFileAttributeView.class) != null) {
        Files.setPosixFilePermissions(temporary, Files.getPosixFilePermissions(target));
      }
      Files.move(temporary, target, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      Files.deleteIfExists(temporary);
      throw new IOException(
          "cannot write " + file + ", which is left as it was: " + describe(e), e);
    }
  }

  /** Returns the absolute path, through any symbolic link to an existing file. */
  public static Path resolve(Path file) throws IOException {
    return Files.exists(file) ? file.toRealPath() : file.toAbsolutePath();
  }

  /** Says in words what the exception's class says; its own message is often just a path. */
  public static String describe(IOException e) {
    if (e instanceof NoSuchFileException) {
      return e.getMessage() + ": no such file or folder";
    }
    if (e instanceof java.nio.file.FileAlreadyExistsException) {
      return e.getMessage() + " is a file, not a folder";
    }
    return e instanceof AccessDeniedException
        ? e.getMessage() + ": permission denied"
        : String.valueOf(e.getMessage());
  }

  /**
   * Deletes the partial files that killed writers left. Call it only while no other writer can be
   * at work.
   */
  public static void removeLeftovers(Path target) throws IOException {
    String pattern = Pattern.quote("." + target.getFileName() + ".") + "\\d+\\.tmp";
    try (Stream<Path> siblings = Files.list(Objects.requireNonNull(target.getParent()))) {
      for (Path leftover :
          siblings.filter(path -> path.getFileName().toString().matches(pattern)).toList()) {
        Files.deleteIfExists(leftover);
      }
    }
  }

  private static Path temporary(Path target) {
    return target.resolveSibling(
        "." + target.getFileName() + "." + ProcessHandle.current().pid() + ".tmp");
  }
}
