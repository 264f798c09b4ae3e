package ibltlab.hash;

/** Cell i is (h1 + i h2) mod l, so keys that agree in two cells agree in all k. */
record DoubleHashing() implements CellHash {
  @Override
  public String name() {
    return Hashes.DOUBLE_HASHING;
  }

  @Override
  public void locate(long key, long seed, int subtableSize, int[] cells) {
    long start = WordLocator.digit(Mixer.mix(key ^ Mixer.deriveKey(seed, 0)), subtableSize);
    long step = WordLocator.digit(Mixer.mix(key ^ Mixer.deriveKey(seed, 1)), subtableSize);
    for (int i = 0; i < cells.length; i++) {
      cells[i] = (int) ((start + i * step) % subtableSize);
    }
  }
}
