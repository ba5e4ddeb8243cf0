package org.cellwright.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The start of a NumPy {@code .npy} file, in format versions 1 to 3.
 *
 * @param type NumPy's name for the elements, such as {@code <i4}
 * @param columnMajor whether the array is in Fortran order
 * @param shape the length of each dimension
 * @param dataStart where the elements begin, in bytes
 */
record NpyHeader(String type, boolean columnMajor, List<Long> shape, long dataStart) {
  /** The size of the headers written here, whatever the shape, so that it can be filled in last. */
  static final int WRITTEN_BYTES = 128;

  private static final String MAGIC = "\u0093NUMPY";
  private static final int MAX_BYTES = 1 << 16;
  private static final Pattern TYPE = Pattern.compile("'descr'\\s*:\\s*'?([^']*)");
  private static final Pattern ORDER = Pattern.compile("'fortran_order'\\s*:\\s*(True|False)");
  private static final Pattern SHAPE = Pattern.compile("'shape'\\s*:\\s*\\(([\\d\\s,L]*)\\)");
  private static final Pattern LENGTH = Pattern.compile("\\d+");

  static NpyHeader read(Path file, FileChannel channel) throws IOException {
    try {
      ByteBuffer start = readAt(channel, 0, ByteBuffer.allocate(12)).order(ByteOrder.LITTLE_ENDIAN);
      int version = start.get(6);
      int length = version == 1 ? start.getChar(8) : start.getInt(8);
      if (!new String(start.array(), ISO_8859_1).startsWith(MAGIC)
          || version < 1
          || version > 3
          || length < 0
          || length > MAX_BYTES) {
        throw notNpy(file);
      }
      int from = version == 1 ? 10 : 12;
      byte[] bytes = readAt(channel, from, ByteBuffer.allocate(length)).array();
      String text = new String(bytes, ISO_8859_1).replace('"', '\'');
      List<Long> shape =
          LENGTH
              .matcher(field(file, SHAPE, text))
              .results()
              .map(digits -> Long.valueOf(digits.group()))
              .toList();
      boolean columnMajor = field(file, ORDER, text).equals("True");
      return new NpyHeader(field(file, TYPE, text), columnMajor, shape, (long) from + length);
    } catch (EOFException | NumberFormatException e) {
      throw notNpy(file);
    }
  }

  /** A version 1 header for an array in C order. */
  static ByteBuffer encode(String type, String shape) {
    String text = "{'descr': %s, 'fortran_order': False, 'shape': %s, }".formatted(type, shape);
    int length = WRITTEN_BYTES - 10;
    String padded = text + " ".repeat(length - 1 - text.length()) + "\n";
    return ISO_8859_1.encode(MAGIC + "\1\0" + (char) length + "\0" + padded);
  }

  /** Fills a buffer from a position in a file. */
  static ByteBuffer readAt(FileChannel channel, long position, ByteBuffer buffer)
      throws IOException {
    for (long at = position; buffer.hasRemaining(); ) {
      int read = channel.read(buffer, at);
      if (read < 0) {
        throw new EOFException("it ends too soon");
      }
      at += read;
    }
    return buffer;
  }

  private static String field(Path file, Pattern pattern, String text) {
    Matcher matcher = pattern.matcher(text);
    if (!matcher.find()) {
      throw notNpy(file);
    }
    return matcher.group(1);
  }

  private static InputException notNpy(Path file) {
    return new InputException(file + " has no valid .npy header. Write it with numpy.save.");
  }
}
