import org.apache.spark.launcher.JavaModuleOptions;

/** Prints the JVM options that Spark's own scripts would pass. */
public final class JvmFlags {
  public static void main(String[] args) {
    System.out.println(JavaModuleOptions.defaultModuleOptions());
  }
}
