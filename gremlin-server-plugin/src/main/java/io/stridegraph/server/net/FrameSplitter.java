package io.stridegraph.server.net;

import io.netty.buffer.ByteBuf;
import io.netty.channel.ChannelHandlerContext;
import io.netty.handler.codec.ByteToMessageDecoder;
import io.netty.handler.codec.CorruptedFrameException;
import java.util.List;

/**
 * Cuts long WebSocket frames into fragments, as RFC 6455 lets an intermediary do.
 *
 * <p>Netty closes the connection on a frame past its limit, which fails every request on it and
 * tells none why. From fragments, a request that is too large can be refused by its id and the rest
 * of it dropped as it arrives.
 */
final class FrameSplitter extends ByteToMessageDecoder {
  /** A multiple of the mask's four bytes, so that every fragment can use the frame's own mask. */
  static final int MAX_FRAME_BYTES = 32 << 10;

  private static final int FINAL_BIT = 0x80;
  private static final int MASKED_BIT = 0x80;
  private static final int LENGTH_BITS = 0x7f;
  private static final int SHORT_LENGTH = 126;
  private static final int LONG_LENGTH = 127;

  /** The first byte of the next fragment, were it the last. */
  private int flags;

  private int mask;
  private long unsentBytes;

  @Override
  protected void decode(ChannelHandlerContext context, ByteBuf in, List<Object> out) {
    if (unsentBytes > 0) {
      passFragment(context, in, out);
      return;
    }
    if (in.readableBytes() < 2) {
      return;
    }
    int start = in.readerIndex();
    int lengthCode = in.getByte(start + 1) & LENGTH_BITS;
    int headerBytes =
        2
            + (lengthCode == LONG_LENGTH
                ? Long.BYTES
                : lengthCode == SHORT_LENGTH ? Short.BYTES : 0)
            + Integer.BYTES;
    if (in.readableBytes() < headerBytes) {
      return;
    }
    long length =
        lengthCode == LONG_LENGTH
            ? in.getLong(start + 2)
            : lengthCode == SHORT_LENGTH ? in.getUnsignedShort(start + 2) : lengthCode;
    if (length < 0 || (in.getByte(start + 1) & MASKED_BIT) == 0) {
      in.skipBytes(in.readableBytes());
      throw new CorruptedFrameException("A client's frame must be masked and have a length.");
    }
    if (length > MAX_FRAME_BYTES) {
      flags = in.getUnsignedByte(start);
      mask = in.getInt(start + headerBytes - Integer.BYTES);
      unsentBytes = length;
      in.skipBytes(headerBytes);
    } else if (in.readableBytes() >= headerBytes + length) {
      out.add(in.readRetainedSlice(headerBytes + (int) length));
    }
  }

  private void passFragment(ChannelHandlerContext context, ByteBuf in, List<Object> out) {
    int length = (int) Math.min(unsentBytes, MAX_FRAME_BYTES);
    if (in.readableBytes() < length) {
      return;
    }
    unsentBytes -= length;
    ByteBuf fragment =
        context.alloc().buffer().writeByte(unsentBytes == 0 ? flags : flags & ~FINAL_BIT);
    if (length < SHORT_LENGTH) {
      fragment.writeByte(MASKED_BIT | length);
    } else {
      fragment.writeByte(MASKED_BIT | SHORT_LENGTH).writeShort(length);
    }
    out.add(fragment.writeInt(mask).writeBytes(in, length));
    // What follows is a continuation, whose opcode is 0.
    flags &= FINAL_BIT;
  }
}
