package dev.weir.topics.registry;

import java.io.IOException;

/** The registry gave no usable answer. The message names it, and holds no secret. */
public final class RegistryException extends IOException {
  private static final long serialVersionUID = 1L;

  private final boolean refusal;

  RegistryException(String message, boolean refusal) {
    super(message);
    this.refusal = refusal;
  }

  /** Tells whether it will go on until somebody changes a setting, unlike an outage. */
  public boolean isRefusal() {
    return refusal;
  }
}
