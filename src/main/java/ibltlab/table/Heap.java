package ibltlab.table;

/** Refuses work that cannot fit in memory, before any of it is allocated. */
public final class Heap {
  private static final long MEGABYTE = 1 << 20;

  private Heap() {}

  /**
   * Throws {@link IllegalArgumentException}, naming {@code what}, if the bytes exceed nine tenths
   * of the heap.
   */
  public static void require(long bytes, String what) {
    long heap = Runtime.getRuntime().maxMemory();
    if (bytes > heap / 10 * 9) {
      throw new IllegalArgumentException(
          what
              + " needs "
              + bytes / MEGABYTE
              + " MB of memory, but the Java heap has "
              + heap / MEGABYTE
              + " MB (raise it with -Xmx)");
    }
  }
}
