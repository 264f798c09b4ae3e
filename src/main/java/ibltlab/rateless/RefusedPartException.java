package ibltlab.rateless;

/** Says why a {@link Decoder} cannot use a part. */
public final class RefusedPartException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  RefusedPartException(String reason) {
    super("the part is refused: " + reason);
  }
}
