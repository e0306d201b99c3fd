package io.stridegraph.console;

import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.util.HashSet;
import java.util.Set;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/**
 * The application's class loader, but quick to say that a class is not there.
 *
 * <p>Groovy tries each name in a statement as a class under each of the console's imports, and each
 * of those thousands of misses would search every jar. That was half the time of a short script.
 */
final class QuickMissLoader extends ClassLoader {
  private final Set<String> files = new HashSet<>();
  private final Set<String> javaPackages = new HashSet<>();

  private QuickMissLoader() {
    super(getSystemClassLoader());
  }

  /** Returns the plain loader where the class path holds more than jars. */
  static ClassLoader forClassPath() {
    QuickMissLoader loader = new QuickMissLoader();
    for (String entry : System.getProperty("java.class.path").split(File.pathSeparator)) {
      try (ZipFile jar = new ZipFile(entry)) {
        jar.stream().forEach(file -> loader.files.add(file.getName()));
      } catch (IOException e) {
        return getSystemClassLoader();
      }
    }
    ModuleLayer.boot()
        .modules()
        .forEach(module -> loader.javaPackages.addAll(module.getPackages()));
    return loader;
  }

  @Override
  public @Nullable URL getResource(String name) {
    return (name.endsWith(".class") || name.endsWith(".groovy")) && isAbsent(name)
        ? null
        : super.getResource(name);
  }

  @Override
  protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
    if (isAbsent(name.replace('.', '/') + ".class")) {
      throw new ClassNotFoundException(name);
    }
    return super.loadClass(name, resolve);
  }

  private boolean isAbsent(String file) {
    String folder = file.substring(0, Math.max(0, file.lastIndexOf('/')));
    return !files.contains(file) && !javaPackages.contains(folder.replace('/', '.'));
  }
}
