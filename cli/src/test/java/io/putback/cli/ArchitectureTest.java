package io.putback.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

/** The architecture page, the BOM and putback-all agree with the build. */
class ArchitectureTest {
  private final Page page = Page.read("docs/architecture.md");

  @Test
  void theTableHasEveryModule() {
    assertEquals(Pom.modules(), new TreeSet<>(page.find("^\\| `([\\w-]+)` \\|")), page.name());
  }

  @Test
  void theDiagramIsTheModuleGraph() {
    Map<String, Set<String>> arrows = new TreeMap<>();
    for (String line : page.blocks("mermaid").get(0).code().lines().skip(1).toList()) {
      String[] ends = line.strip().split(" --> ");
      for (String from : ends[0].split(" & ")) {
        arrows.computeIfAbsent(from, key -> new TreeSet<>()).addAll(List.of(ends[1].split(" & ")));
      }
    }
    assertTrue(Pom.modules().containsAll(arrows.keySet()), arrows.keySet().toString());
    for (String module : Pom.modules()) {
      assertEquals(
          reach(module, Pom::needs),
          reach(module, from -> arrows.getOrDefault(from, Set.of())),
          "What " + module + " needs, in " + page);
    }
  }

  private static Set<String> reach(String module, Function<String, Set<String>> needs) {
    Set<String> reached = new TreeSet<>();
    for (String next : needs.apply(module)) {
      reached.add(next);
      reached.addAll(reach(next, needs));
    }
    return reached;
  }

  @Test
  void putbackAllBringsEveryFamilyAndNothingElseCompilesAgainstOne() {
    for (String module : Pom.modules()) {
      assertEquals(
          module.equals("all") ? families(Pom.modules()) : List.of(),
          families(Pom.needs(module)),
          module);
    }
  }

  private static List<String> families(Set<String> modules) {
    return modules.stream().filter(module -> module.startsWith("methods-")).toList();
  }

  @Test
  void theBomHasEveryLibraryAtTheBuildsVersion() {
    Set<String> libraries = Pom.modules();
    libraries.removeAll(List.of("bom", "cli", "web"));
    assertEquals(libraries, Pom.texts("bom", "//dependency/artifactId"), "bom/pom.xml");
    assertEquals(Pom.texts(".", "/project/version"), Pom.texts("bom", "/project/version"));
  }
}
