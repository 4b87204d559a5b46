package io.putback.web.session;

/** A file that is ready to take away. */
public final class Download {
  private final String name;
  private final byte[] bytes;
  private final String command;

  /** {@code command} is the one that writes the same file. */
  public Download(String name, byte[] bytes, String command) {
    this.name = name;
    this.bytes = bytes;
    this.command = command;
  }

  public String name() {
    return name;
  }

  public byte[] bytes() {
    return bytes;
  }

  public String command() {
    return command;
  }
}
