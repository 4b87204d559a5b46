package io.putback.api;

import static io.putback.api.Fixtures.assertSays;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.putback.api.Fixtures.Flat;
import io.putback.api.Fixtures.Stub;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CatalogueTest {
  private enum Side {
    LEFT,
    FAR_RIGHT
  }

  private static final Parameter<Integer> COUNT =
      Parameter.integer("k", "a count", 1, 9).withDefault("5");
  private static final Parameter<Double> RATE =
      Parameter.number("rate", "a rate", 0, Double.POSITIVE_INFINITY);
  private static final Parameter<Boolean> FLAG = Parameter.flag("flag", "a flag");
  private static final Parameter<Side> SIDE = Parameter.choice("side", "a side", Side.class);
  private static final Parameter<String> TEXT = Parameter.text("text", "a text");
  private static final Parameter<List<String>> LIST = Parameter.list("list", "a list");
  private static final Parameter<Configured<Kernel>> KERNEL =
      Parameter.provider("kernel", "a kernel", Kernel.class);
  private static final Parameter<Method> START = Parameter.method("start", "a method");
  private static final Parameter<List<Method>> MEMBERS =
      Parameter.methods("members", "some methods");

  private final Catalogue catalogue =
      Catalogue.load()
          .with(new Stub("stub", COUNT, RATE, FLAG, SIDE, TEXT, LIST, KERNEL, START, MEMBERS))
          .with(new Stub("bare"))
          .with(new Flat("flat"));

  private Settings settings(String spec) {
    return catalogue.configure(Imputer.class, spec).settings();
  }

  @Test
  void everyKindOfParameterParses() {
    Settings settings =
        settings(
            "stub: k=9 ,rate=1e-3,flag=true,side=far-right,text=a:b=c,list=x+y,z,kernel=flat,start=(stub:k=1,rate=2)");
    assertEquals(
        List.of(9, 0.001, true, Side.FAR_RIGHT, "a:b=c", List.of("x", "y", "z")),
        Stream.of(COUNT, RATE, FLAG, SIDE, TEXT, LIST).map(settings::get).toList());
    assertEquals(new Flat("flat"), settings.get(KERNEL).provider());
    assertEquals("stub:k=1,rate=2", settings.get(START).name());
  }

  @Test
  void membersMayBeJoinedByPlusOrCommaAndCarrySettings() {
    Settings settings = settings("stub:members=bare+(stub:k=2,rate=1e+3),stub:k=3,k=4");
    assertEquals(
        List.of("bare", "stub:k=2,rate=1e+3", "stub:k=3"),
        settings.get(MEMBERS).stream().map(Method::name).toList());
    assertEquals(4, settings.get(COUNT));
  }

  @Test
  void aParameterLeftOutHasItsDefaultOrNothing() {
    Settings settings = settings("stub");
    assertEquals(5, settings.get(COUNT));
    assertEquals(Optional.empty(), settings.find(RATE));
    assertSays(
        OptionException.class, () -> settings.get(RATE), "'rate' must be given", "a number from 0");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      stbu                 | Unknown method 'stbu' (did you mean 'stub'?); choose from: bare, stub.
      something-else       | Unknown method 'something-else'; choose from
      stub:rat=1           | did you mean 'rate'
      bare:k=1             | there are none
      stub:k=10            | 'k' of stub must be a whole number from 1 to 9, not '10'
      stub:k=1.5           | whole number
      stub:k=              | whole number
      stub:rate=NaN        | a number from 0, not 'NaN'
      stub:rate=1e999      | a number from 0
      stub:rate=1d         | a number from 0
      stub:flag=yes        | true or false
      stub:side=up         | one of left, far-right
      stub:kernel=round    | Unknown kernel 'round'
      stub:start=stub:k=0  | 'k' of stub
      stub:k=1,k=2         | sets 'k' twice
      stub:                | name:key=value
      stub:5               | name:key=value
      stub:k=1,            | name:key=value
      stub:start=(bare     | parentheses
      stub:start=)bare(    | parentheses
      """)
  void aBadSpecGetsASentence(String spec, String words) {
    assertSays(OptionException.class, () -> catalogue.method(spec), words);
  }

  @Test
  void aNameMayBeUsedOnceForEachKind() {
    assertSays(
        DataException.class, () -> catalogue.with(new Stub("bare")), "method 'bare'", "same name");
    assertEquals(
        List.of("bare", "flat"),
        catalogue.with(new Flat("bare")).all(Kernel.class).stream().map(Provider::name).toList());
    assertEquals(1, catalogue.all(Kernel.class).size());
  }

  @Test
  void aLongListOfNamesIsCutShort() {
    List<String> names = IntStream.range(0, 100).mapToObj(index -> "x" + index).toList();
    assertTrue(
        OptionException.unknown("column", "y", names).getMessage().endsWith("x59 and 40 more."));
  }

  @Test
  void aProviderOfNoExtensionPointIsRefused() {
    record Stray(String name, String summary) implements Provider {}
    assertThrows(
        IllegalArgumentException.class,
        () -> Catalogue.empty().with(new Stray("stray", "nothing")));
  }
}
