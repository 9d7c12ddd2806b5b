package dev.weir.limit;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.util.Objects;

/** A stream that pays for each piece before writing it. */
final class LimitedOutput extends OutputStream {
  private final OutputStream out;
  private final TokenBucket bucket;

  LimitedOutput(OutputStream out, TokenBucket bucket) {
    this.out = out;
    this.bucket = bucket;
  }

  /** Waits for the bucket, and fails as a stream does. */
  static void pay(TokenBucket bucket, int bytes) throws IOException {
    try {
      bucket.take(bytes);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted while waiting for the limiter");
    } catch (IllegalStateException e) {
      throw new IOException(e.getMessage(), e);
    }
  }

  @Override
  public void write(int value) throws IOException {
    pay(bucket, 1);
    out.write(value);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    Objects.checkFromIndexSize(offset, length, bytes.length);
    for (int done = 0; done < length; ) {
      int piece = (int) Math.min(length - done, bucket.piece());
      pay(bucket, piece);
      out.write(bytes, offset + done, piece);
      done += piece;
    }
  }

  @Override
  public void flush() throws IOException {
    out.flush();
  }

  @Override
  public void close() throws IOException {
    out.close();
  }
}
