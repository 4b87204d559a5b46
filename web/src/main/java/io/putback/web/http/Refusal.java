package io.putback.web.http;

/** A request that is not carried out, with its HTTP status and a sentence for the user. */
public final class Refusal extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final int status;

  private Refusal(int status, String message) {
    super(message);
    this.status = status;
  }

  public static Refusal malformed(String message) {
    return new Refusal(400, message);
  }

  public static Refusal forbidden(String message) {
    return new Refusal(403, message);
  }

  public static Refusal notFound() {
    return new Refusal(404, "There is nothing at this address.");
  }

  /** The request does not suit the state of the work. */
  public static Refusal conflict(String message) {
    return new Refusal(409, message);
  }

  public static Refusal tooLarge(String message) {
    return new Refusal(413, message);
  }

  public int status() {
    return status;
  }
}
