package org.cellwright.io;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.nio.file.Path;
import java.util.List;

/** Input that cannot be used. Each line of the message says where, what, and the likely fix. */
public final class InputException extends RuntimeException {
  private final List<String> problems;

  /** One problem. */
  public InputException(String problem) {
    this(List.of(problem));
  }

  /** Several problems, found together. */
  public InputException(List<String> problems) {
    super(String.join("\n", problems));
    this.problems = List.copyOf(problems);
  }

  /** A file that could not be read. */
  public static InputException reading(Path file, IOException cause) {
    return new InputException(file + " cannot be read: " + reason(cause) + ". Check the path.");
  }

  /** A file that could not be written. */
  public static InputException writing(Path file, IOException cause) {
    return new InputException(
        file + " cannot be written: " + reason(cause) + ". Choose another place.");
  }

  private static String reason(IOException cause) {
    if (cause instanceof NoSuchFileException) {
      return "no such file or folder";
    }
    if (cause instanceof NotDirectoryException) {
      return "it is not a folder";
    }
    if (cause instanceof AccessDeniedException) {
      return "permission denied";
    }
    if (cause instanceof FileAlreadyExistsException e) {
      return e.getFile() + " is a file, not a folder";
    }
    return String.valueOf(
        cause instanceof FileSystemException e ? e.getReason() : cause.getMessage());
  }

  /** The problems, a sentence or two each. */
  public List<String> problems() {
    return problems;
  }
}
