package dev.weir.format.result;

/** A writer that also takes text which is encoded already, and so spares it two copies. */
public interface Utf8Output {
  /** Writes after all that was written before. */
  void writeUtf8(byte[] text);
}
