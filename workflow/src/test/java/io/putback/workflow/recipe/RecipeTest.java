package io.putback.workflow.recipe;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.putback.api.DataException;
import io.putback.api.OptionException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RecipeTest {
  @Test
  void aRecipeOfVersionOneOpensWhole() {
    Path file = Path.of("src/test/resources/recipe-v1.toml");
    Recipe expected =
        Recipe.of("knn:k=3")
            .with(FillSettings.SEED, 7L)
            .with(FillSettings.TRAIN, file.resolveSibling("sample.csv").toString())
            .with(FillSettings.DRAW, false)
            .with(FillSettings.ASSESS, true)
            .with(FillSettings.KEEP, List.of("sex"))
            .with(FillSettings.METHOD_FOR, Map.of("bill_depth_mm", "em"))
            .with(FillSettings.BY, "species")
            .with(FillSettings.BOUNDS, Map.of("body_mass_g", "2500:6500"))
            .with(FillSettings.TRANSFORM, Map.of("body_mass_g", "log"))
            .with(FillSettings.OUTLIERS, 3.5)
            .with(FillSettings.ROUNDING, false)
            .with(AssessSettings.METHODS, List.of("em", "mean"))
            .with(AssessSettings.RUNS, 2)
            .with(AssessSettings.DELETE, 0.2)
            .with(PoolSettings.FORMULA, "body_mass_g ~ sex")
            .with(PoolSettings.LEVEL, 0.9)
            .with(FileSettings.MISSING, List.of("NA", "-999"))
            .with(FileSettings.TYPE, Map.of("survey year", "ordinal:2007<2008<2009"))
            .with(FileSettings.DELIMITER, "tab")
            .with(FileSettings.HEADER, true);
    assertEquals(expected, Recipe.read(file));
  }

  @Test
  void anyNameAndSeedSurviveTheText() {
    Random random = new Random(1);
    int[] signs = "a.=\"'\\\n\r\t#[]{} \u0000\u007f\u2028é😀1-".codePoints().toArray();
    for (int i = 0; i < 200; i++) {
      int[] picked = random.ints(random.nextInt(8), 0, signs.length).map(k -> signs[k]).toArray();
      String name = new String(picked, 0, picked.length);
      Recipe recipe =
          Recipe.defaults()
              .with(FillSettings.SEED, random.nextLong() >> random.nextInt(64))
              .with(FillSettings.OUTLIERS, i == 0 ? Double.POSITIVE_INFINITY : Math.exp(i - 99))
              .with(FillSettings.KEEP, List.of(name, name.repeat(9)))
              .with(FillSettings.BOUNDS, Map.of(name, "0:1"));
      assertEquals(recipe, Recipe.parse(recipe.toml()));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      value = {
        "seed = 1;# methd;methd = 'em'|line 3: Unknown key 'methd' (did you mean 'method'?)",
        "seed = 1;;[boundz];a = '0:1'|line 3: Unknown key 'boundz' (did you mean 'bounds'?)",
        "by = 'a';seed = 1.5|line 2: 'seed' must be a whole number, not 1.5",
        "rounding = 'no'|line 1: 'rounding' must be true or false",
        "[transform];a = 'log';b = 'lg'|line 3: Unknown transform 'lg' (did you mean 'log'?)",
        "bounds.a = '0:1';bounds.b = '7'|line 2: 'bounds' takes COLUMN=LO:HI, not 'b=7'",
        "bounds.a = [0, 1]|line 1: 'bounds' must be text in quotes for each column",
        "seed = 1;method = em|line 2: This is not valid TOML",
        "version = 2;novel = 1|line 1: This release reads recipes of version 1, not 2"
      })
  void aMistakeIsRefusedWithItsLine(String lines, String expected) {
    String message =
        assertThrows(DataException.class, () -> Recipe.parse(lines.replace(';', '\n')))
            .getMessage();
    assertTrue(message.contains(expected), message);
  }

  @Test
  void anotherRecipeOverridesValuesAndColumnsAndAddsToLists() {
    Recipe under =
        Recipe.parse(
            "method='em'\nkeep='a'\nimputations=5\nbounds={a='0:1',b='0:2'}\nmethods='em'");
    Recipe over =
        Recipe.parse("method='knn'\nkeep='b'\nbootstrap=9\nbounds.b='3:4'\nmethods='knn'");
    assertEquals(
        Recipe.parse(
            "method='knn'\nkeep=['a','b']\nbootstrap=9\nbounds={a='0:1',b='3:4'}\nmethods='knn'"),
        under.overriddenBy(over));
  }

  @Test
  void anErrorCarriesItsSettingAndNamesNoFlag() {
    OptionException error =
        assertThrows(
            OptionException.class, () -> Recipe.defaults().with(FileSettings.DELIMITER, "ab"));
    assertEquals(List.of("delimiter"), error.settings());
    assertFalse(error.getMessage().contains("--"));
  }
}
