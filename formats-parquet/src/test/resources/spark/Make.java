import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.stream.Stream;
import org.apache.spark.sql.SparkSession;

/** Writes the files of this folder with Spark: {@code java -cp 'SPARK/jars/*' Make.java}. */
final class Make {
  private Make() {}

  public static void main(String[] args) throws Exception {
    SparkSession spark =
        SparkSession.builder().master("local[1]").config("spark.ui.enabled", false).getOrCreate();
    for (String codec : new String[] {"snappy", "zstd", "gzip"}) {
      spark
          .conf()
          .set(
              "spark.sql.parquet.outputTimestampType",
              codec.equals("snappy") ? "INT96" : "TIMESTAMP_MICROS");
      Path folder = Files.createTempDirectory("visits").resolve("out");
      spark
          .range(300)
          .selectExpr(
              "id + 9007199254740993 as key",
              "tinyint(if(id = 1, null, id % 100)) as small",
              "cast(if(id = 2, null, (id - 150) / 4) as decimal(24, 2)) as price",
              "float(if(id = 3, 'NaN', string(id / 10))) as ratio",
              "if(id = 4, null, date'1969-12-30' + int(id)) as day",
              "if(id = 5, null, timestamp_micros(1700000000000001 + id * 1000000)) as moment",
              "if(id = 6, null, id % 3 = 0) as flag",
              "if(id = 299, null, if(id % 2 = 0, 'Köln', '')) as town",
              "if(id = 8, null, sequence(0, id % 3)) as list")
          .write()
          .option("compression", codec)
          .option("parquet.block.size", 1024)
          .parquet(folder.toString());
      try (Stream<Path> files = Files.list(folder)) {
        Path part =
            files.filter(file -> file.toString().endsWith(".parquet")).findFirst().orElseThrow();
        Files.copy(
            part, Path.of("visits-" + codec + ".parquet"), StandardCopyOption.REPLACE_EXISTING);
      }
    }
    spark.stop();
  }
}
