import prism.Version;

/** Prints PRISM's version, also that of one against which the worker does not compile. */
public final class PrismVersion {
  private PrismVersion() {}

  public static void main(String[] args) {
    String suffix = Version.versionSuffixString;
    System.out.println(
        "Version: " + Version.versionString + (suffix.isEmpty() ? "" : "." + suffix));
  }
}
