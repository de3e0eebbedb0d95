package forkcheck.base;

/** The version of Forkcheck. */
public final class Version {
  public static final String NUMBER = TextFiles.resource(Version.class, "version.txt").strip();

  private Version() {}
}
