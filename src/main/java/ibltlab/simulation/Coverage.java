package ibltlab.simulation;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Which trials a result counts: the first so many of each of some shards, under one or more seeds.
 * Its text reads {@code seed 1 first 1000}, or {@code seed 1 first 250 of shards 1-3 in 4}, with
 * {@code +} between such parts. Spreadsheets leave that alone.
 */
public final class Coverage {
  private static final Pattern PART =
      Pattern.compile("seed (-?\\d+) first (\\d+)(?: of shards (\\d+)-(\\d+) in (\\d+))?");

  /** The first {@code length} trials of a shard. */
  private record Strand(long seed, Shard shard, long length) {
    long last() {
      return shard.trialAt(length - 1);
    }

    boolean sameSharding(Strand other) {
      return seed == other.seed && shard.count() == other.shard.count();
    }

    long overlap(Strand other) {
      if (seed != other.seed || sameSharding(other)) {
        return seed == other.seed && shard.equals(other.shard) ? Math.min(length, other.length) : 0;
      }
      // Two arithmetic progressions meet in a third, if at all.
      long period =
          other.shard.count()
              / BigInteger.valueOf(shard.count())
                  .gcd(BigInteger.valueOf(other.shard.count()))
                  .longValue();
      long end = Math.min(last(), other.last());
      for (long position = 0; position < period && shard.trialAt(position) <= end; position++) {
        if (shard.trialAt(position) % other.shard.count() == other.shard.index() - 1) {
          return (end - shard.trialAt(position)) / (period * shard.count()) + 1;
        }
      }
      return 0;
    }
  }

  private final List<Strand> strands;

  /** Sorts disjoint strands, and joins the shards that together make up an unbroken run. */
  private Coverage(List<Strand> parts) {
    Map<List<Long>, List<Strand>> byShardings =
        parts.stream()
            .collect(
                Collectors.groupingBy(
                    strand -> List.of(strand.seed(), (long) strand.shard().count())));
    List<Strand> joined = new ArrayList<>();
    for (List<Strand> group : byShardings.values()) {
      long total = group.stream().mapToLong(Strand::length).sum();
      boolean unbroken =
          group.stream().allMatch(strand -> strand.length() == strand.shard().shareOf(total));
      joined.addAll(
          unbroken ? List.of(new Strand(group.get(0).seed(), Shard.WHOLE, total)) : group);
    }
    joined.sort(
        Comparator.comparingLong(Strand::seed)
            .thenComparingInt(strand -> strand.shard().count())
            .thenComparingInt(strand -> strand.shard().index()));
    strands = joined;
  }

  static Coverage of(long seed, Shard shard, long trials) {
    return new Coverage(List.of(new Strand(seed, shard, trials)));
  }

  /** Reads what {@link #toString} wrote. */
  public static Coverage parse(String text) {
    List<Strand> strands = new ArrayList<>();
    for (String part : text.split(" \\+ ", -1)) {
      Matcher match = PART.matcher(part);
      if (!match.matches()) {
        throw new IllegalArgumentException("'" + part + "' does not describe a set of trials");
      }
      boolean whole = match.group(3) == null;
      int last = whole ? 1 : Integer.parseInt(match.group(4));
      for (int index = whole ? 1 : Integer.parseInt(match.group(3)); index <= last; index++) {
        Shard shard = new Shard(index, whole ? 1 : Integer.parseInt(match.group(5)));
        strands.add(
            new Strand(Long.parseLong(match.group(1)), shard, Long.parseLong(match.group(2))));
      }
    }
    return new Coverage(strands);
  }

  /** Returns the number of trials. */
  public long size() {
    return strands.stream().mapToLong(Strand::length).sum();
  }

  /** Returns the seeds, in rising order. There are several only after merging. */
  public List<Long> seeds() {
    return strands.stream().map(Strand::seed).distinct().toList();
  }

  /** Returns whether some of its shards are missing or lag behind the others. */
  public boolean hasGaps() {
    return strands.stream().anyMatch(strand -> strand.shard().count() > 1);
  }

  /** Returns how many trials are in both. */
  long overlap(Coverage other) {
    return strands.stream()
        .mapToLong(mine -> other.strands.stream().mapToLong(mine::overlap).sum())
        .sum();
  }

  /** Returns the union with a disjoint coverage. */
  Coverage plus(Coverage other) {
    return new Coverage(Stream.concat(strands.stream(), other.strands.stream()).toList());
  }

  /** The N of its shards. */
  int sharding() {
    return strands.get(0).shard().count();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Coverage coverage && strands.equals(coverage.strands);
  }

  @Override
  public int hashCode() {
    return strands.hashCode();
  }

  @Override
  public String toString() {
    StringJoiner text = new StringJoiner(" + ");
    int from = 0;
    while (from < strands.size()) {
      Strand first = strands.get(from);
      int run = 1;
      while (from + run < strands.size() && continues(first, run, strands.get(from + run))) {
        run++;
      }
      Shard shard = first.shard();
      text.add(
          "seed "
              + first.seed()
              + " first "
              + first.length()
              + (shard.count() == 1
                  ? ""
                  : " of shards "
                      + shard.index()
                      + "-"
                      + (shard.index() + run - 1)
                      + " in "
                      + shard.count()));
      from += run;
    }
    return text.toString();
  }

  private static boolean continues(Strand first, int run, Strand next) {
    return next.sameSharding(first)
        && next.length() == first.length()
        && next.shard().index() == first.shard().index() + run;
  }
}
