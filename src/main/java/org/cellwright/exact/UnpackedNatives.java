package org.cellwright.exact;

import com.sun.jna.Platform;
import java.io.IOException;
import java.io.InputStream;
import java.net.JarURLConnection;
import java.net.URL;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import org.cellwright.io.AtomicFile;
import org.cellwright.io.InputException;
import org.cellwright.util.Caches;

/**
 * OR-Tools' native libraries, kept in the user's cache. Its own loader unpacks their 70 MB into the
 * temp folder for every run, which takes longer than solving a small plant.
 */
final class UnpackedNatives {
  private static final String FOLDER = "ortools-" + Platform.RESOURCE_PREFIX + "/";
  private static final String BINDING = System.mapLibraryName("jniortools");

  private UnpackedNatives() {}

  /** False if that cannot be done, as on Windows, where the libraries do not find one another. */
  static boolean load() {
    URL binding = UnpackedNatives.class.getClassLoader().getResource(FOLDER + BINDING);
    try {
      if (Platform.isWindows()
          || Caches.folder().isEmpty()
          || binding == null
          || !(binding.openConnection() instanceof JarURLConnection jar)) {
        return false;
      }
      System.load(unpack(jar.getJarFile()).resolve(BINDING).toString());
      return true;
    } catch (IOException | InputException | InvalidPathException | LinkageError e) {
      return false;
    }
  }

  /** Each file appears whole, so that commands may start together. */
  private static Path unpack(JarFile jar) throws IOException {
    List<JarEntry> entries =
        jar.stream()
            .filter(entry -> entry.getName().startsWith(FOLDER) && !entry.isDirectory())
            .toList();
    long version =
        entries.stream().mapToLong(JarEntry::getCrc).reduce(0, (all, crc) -> 31 * all + crc);
    Path folder = Caches.folder().orElseThrow().resolve("or-tools-" + Long.toHexString(version));
    for (JarEntry entry : entries) {
      Path file = folder.resolve(entry.getName().substring(FOLDER.length()));
      if (!Files.isRegularFile(file) || Files.size(file) != entry.getSize()) {
        try (InputStream packed = jar.getInputStream(entry);
            AtomicFile unpacked = new AtomicFile(file)) {
          for (byte[] piece = packed.readNBytes(1 << 20);
              piece.length > 0;
              piece = packed.readNBytes(1 << 20)) {
            unpacked.append(ByteBuffer.wrap(piece));
          }
          unpacked.commit();
        }
      }
    }
    return folder;
  }
}
