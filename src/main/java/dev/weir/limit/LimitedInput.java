package dev.weir.limit;

import java.io.IOException;
import java.io.InputStream;
import java.util.Objects;

/** A stream that pays for each piece after reading it, since only then is its length known. */
final class LimitedInput extends InputStream {
  private final InputStream in;
  private final TokenBucket bucket;

  LimitedInput(InputStream in, TokenBucket bucket) {
    this.in = in;
    this.bucket = bucket;
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : Byte.toUnsignedInt(one[0]);
  }

  @Override
  public int read(byte[] bytes, int offset, int length) throws IOException {
    Objects.checkFromIndexSize(offset, length, bytes.length);
    LimitedOutput.pay(bucket, 0);
    int count = in.read(bytes, offset, (int) Math.min(length, bucket.piece()));
    try {
      LimitedOutput.pay(bucket, Math.max(0, count));
    } catch (IOException e) {
      // The bytes must not be lost. The next read fails for the same reason.
      return count;
    }
    return count;
  }

  @Override
  public int available() throws IOException {
    return in.available();
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
