package forkcheck.base;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import org.jspecify.annotations.Nullable;

/** A failure whose message is written for the user: the cause, and the remedy if there is one. */
@Stable
public class ForkcheckException extends RuntimeException {
  public ForkcheckException(String message) {
    super(message);
  }

  public ForkcheckException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }

  /** Reads as "cannot {@code attempt}: reason". */
  public static ForkcheckException cannot(String attempt, IOException cause) {
    return new ForkcheckException("cannot " + attempt + ": " + reason(cause), cause);
  }

  static String reason(IOException failure) {
    if (failure instanceof NoSuchFileException) {
      return "no such file or folder";
    }
    if (failure instanceof AccessDeniedException) {
      return "permission denied";
    }
    if (failure instanceof FileAlreadyExistsException existing) {
      return existing.getFile() + " is in the way";
    }
    if (failure instanceof FileSystemException system && system.getReason() != null) {
      return system.getReason();
    }
    return String.valueOf(failure.getMessage());
  }
}
