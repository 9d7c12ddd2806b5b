package dev.weir.cli.console;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weir.format.result.Utf8Output;
import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.ByteBuffer;
import java.nio.channels.Pipe;
import org.jspecify.annotations.Nullable;

/** Standard output or error, in UTF-8. It knows when its reader has left, as {@code head} does. */
public final class StandardStream extends PrintWriter implements Utf8Output {
  private final Sink sink;

  public StandardStream(FileDescriptor target) {
    this(new Sink(target));
  }

  private StandardStream(Sink sink) {
    super(new BufferedWriter(new OutputStreamWriter(sink, UTF_8), 1 << 16), true);
    this.sink = sink;
  }

  @Override
  public void writeUtf8(byte[] text) {
    flush();
    sink.write(text, 0, text.length);
  }

  @Override
  public boolean checkError() {
    return super.checkError() || sink.failure != null;
  }

  /** Tells whether a write failed because nobody reads the pipe any more. */
  public boolean isAbandoned() {
    IOException failure = sink.failure;
    return failure != null && brokenPipe().equals(failure.getMessage());
  }

  /**
   * Java gives only the system's text for an error, in the user's language, so this provokes it.
   */
  private static String brokenPipe() {
    try {
      Pipe pipe = Pipe.open();
      pipe.source().close();
      try (Pipe.SinkChannel unread = pipe.sink()) {
        unread.write(ByteBuffer.allocate(1));
      }
      return "Broken pipe";
    } catch (IOException e) {
      return String.valueOf(e.getMessage());
    }
  }

  /** Drops all that follows a failure, since an exception for each of a million rows is slow. */
  private static final class Sink extends FilterOutputStream {
    private volatile @Nullable IOException failure;

    Sink(FileDescriptor target) {
      super(new FileOutputStream(target));
    }

    @Override
    public void write(byte[] bytes, int offset, int length) {
      if (failure == null) {
        try {
          out.write(bytes, offset, length);
        } catch (IOException e) {
          failure = e;
        }
      }
    }
  }
}
