package forkcheck.base;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.CodeSource;
import java.util.List;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import java.util.zip.CRC32C;

/** Identifies code, so that what it has stored is never served to other code. */
public final class Build {
  /** Of the module that builds models. */
  public static final String ID = of(Build.class);

  private Build() {}

  /** Of the module that holds the class. */
  public static String of(Class<?> member) {
    return Version.NUMBER + " " + checksum(member);
  }

  private static long checksum(Class<?> member) {
    CodeSource source = member.getProtectionDomain().getCodeSource();
    if (source == null || !source.getLocation().getProtocol().equals("file")) {
      return 0;
    }
    try {
      Path location = Path.of(source.getLocation().toURI());
      return Files.isDirectory(location) ? ofFolder(location) : ofJar(location.toFile());
    } catch (IOException | URISyntaxException e) {
      throw new ForkcheckException("cannot read the installation: " + e.getMessage(), e);
    }
  }

  /** From the entries' own checksums, which leave out the time of the build. */
  private static long ofJar(File file) throws IOException {
    try (JarFile jar = new JarFile(file, false)) {
      return jar.stream()
          .filter(entry -> !entry.getName().startsWith("META-INF/"))
          .mapToLong(entry -> entry.getCrc() * (entry.getName().hashCode() | 1))
          .sum();
    }
  }

  private static long ofFolder(Path folder) throws IOException {
    CRC32C checksum = new CRC32C();
    List<Path> files;
    try (Stream<Path> all = Files.walk(folder)) {
      files = all.filter(Files::isRegularFile).sorted().toList();
    }
    for (Path file : files) {
      try (InputStream in = Files.newInputStream(file)) {
        checksum.update(in.readAllBytes());
      }
    }
    return checksum.getValue();
  }
}
