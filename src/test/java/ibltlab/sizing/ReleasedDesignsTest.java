package ibltlab.sizing;

import static org.assertj.core.api.Assertions.assertThat;

import ibltlab.hash.Geometry;
import ibltlab.hash.Hashes;
import ibltlab.table.Iblt;
import ibltlab.table.Listing;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;

/** Peers on different versions each ask for a shape, and must get the one that 0.1.0 gave. */
class ReleasedDesignsTest {
  @ParameterizedTest
  @CsvFileSource(resources = "/ibltlab/released/designs.csv", numLinesToSkip = 1)
  void shapesStay(int entries, double failure, int hashes, int cells) {
    assertThat(Designer.geometry(entries, failure)).isEqualTo(new Geometry(hashes, cells));
  }

  /** Which entries an overfull table gives up depends on its hash and seed. */
  @ParameterizedTest
  @CsvSource({"100,1e-6", "210,0.004", "1000,1e-9"})
  void theTableHasThatShapeWithMixAndSeedZero(int entries, double failure) {
    Geometry shape = Designer.geometry(entries, failure);
    Iblt designed = Designer.table(entries, failure);
    assertThat(designed.geometry()).isEqualTo(shape);
    Listing listing = overfill(designed);
    assertThat(listing.entries()).isNotEmpty();
    assertThat(listing)
        .isEqualTo(overfill(new Iblt(shape, Hashes.mix(), 0)))
        .isNotEqualTo(overfill(new Iblt(shape, Hashes.mix(), 1)));
  }

  private static Listing overfill(Iblt table) {
    long[] keys = LongStream.range(0, table.geometry().cells()).toArray();
    table.insertAll(keys, keys);
    return table.list();
  }
}
