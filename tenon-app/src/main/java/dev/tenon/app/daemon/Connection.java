package dev.tenon.app.daemon;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.ByteBuffer;
import java.nio.channels.SocketChannel;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import org.jspecify.annotations.Nullable;

/** The frames between the daemon and one client. Each is a type, a length and a body. */
final class Connection implements Closeable {
    private static final int MAX_FRAME_SIZE = 16 << 20;
    private static final int HEADER_SIZE = 5;

    private final SocketChannel channel;
    private final BlockingQueue<Optional<byte[]>> answers = new LinkedBlockingQueue<>();

    Connection(SocketChannel channel) {
        this.channel = channel;
    }

    byte[] receive() throws IOException {
        int length = fill(ByteBuffer.allocate(HEADER_SIZE)).getInt(1);
        if (length < 0 || length > MAX_FRAME_SIZE) {
            throw new IOException("The frame is too large.");
        }
        return fill(ByteBuffer.allocate(length)).array();
    }

    /** Passes the client's frames on to {@link #ask}, until it has gone. */
    void listen() {
        try {
            while (channel.isOpen()) {
                answers.add(Optional.of(receive()));
            }
        } catch (IOException gone) {
            // That is how every connection ends.
        } finally {
            answers.add(Optional.empty());
        }
    }

    synchronized void send(char type, byte[] body, int from, int length) throws IOException {
        ByteBuffer frame = ByteBuffer.allocate(HEADER_SIZE + length)
                .put((byte) type)
                .putInt(length)
                .put(body, from, length)
                .flip();
        while (frame.hasRemaining()) {
            channel.write(frame);
        }
    }

    void send(char type, String text) throws IOException {
        byte[] body = text.getBytes(UTF_8);
        send(type, body, 0, body.length);
    }

    /** Sends a frame, and waits for the client's answer. */
    byte[] ask(char type, String text) throws IOException {
        send(type, text);
        try {
            return answers.take().orElseThrow(() -> new EOFException("The client has gone."));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException();
        }
    }

    /** Returns the client's standard input, which it reads only as far as this is read. */
    InputStream input() {
        return new InputStream() {
            private InputStream chunk = InputStream.nullInputStream();
            private boolean ended;

            @Override
            public int read() throws IOException {
                return unread().read();
            }

            @Override
            public int read(byte[] bytes, int from, int most) throws IOException {
                return most == 0 ? 0 : unread().read(bytes, from, most);
            }

            private InputStream unread() throws IOException {
                if (!ended && chunk.available() == 0) {
                    chunk = new ByteArrayInputStream(ask('I', ""));
                    ended = chunk.available() == 0;
                }
                return chunk;
            }
        };
    }

    /** Returns the client's standard output for {@code O}, and its standard error for {@code E}. */
    PrintStream output(char type) {
        return new PrintStream(
                new OutputStream() {
                    @Override
                    public void write(int one) throws IOException {
                        write(new byte[] {(byte) one}, 0, 1);
                    }

                    @Override
                    public void write(byte[] bytes, int from, int length) throws IOException {
                        send(type, bytes, from, length);
                    }
                },
                false,
                UTF_8) {
            /** The usual way would send a long text in hundreds of frames. */
            @Override
            public void print(@Nullable String text) {
                writeBytes(String.valueOf(text).getBytes(UTF_8));
            }
        };
    }

    @Override
    public void close() throws IOException {
        channel.close();
    }

    private ByteBuffer fill(ByteBuffer buffer) throws IOException {
        while (buffer.hasRemaining()) {
            if (channel.read(buffer) < 0) {
                throw new EOFException();
            }
        }
        return buffer;
    }
}
