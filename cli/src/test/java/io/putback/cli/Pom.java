package io.putback.cli;

import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.xml.xpath.XPathConstants;
import javax.xml.xpath.XPathExpressionException;
import javax.xml.xpath.XPathFactory;
import org.w3c.dom.NodeList;
import org.xml.sax.InputSource;

/** What the build's files say. */
final class Pom {
  private Pom() {}

  /** The product's modules, which leaves out the benchmarks. */
  static Set<String> modules() {
    return texts(".", "/project/modules/module[not(starts-with(., 'benchmarks'))]");
  }

  /** The modules that one compiles against. */
  static Set<String> needs(String module) {
    return texts(
        module,
        "/project/dependencies/dependency[groupId='io.putback' and not(scope='test' or scope='runtime')]/artifactId");
  }

  /** The texts at a path of a module's POM, less the prefix of our artifacts. */
  static Set<String> texts(String module, String path) {
    var source =
        new InputSource(Command.ROOT.resolve(module).resolve("pom.xml").toUri().toString());
    // XPath cannot name an element of the default namespace.
    String anyNamespace = path.replaceAll("(?<=/)\\w+|groupId|scope", "*[local-name()='$0']");
    try {
      var nodes =
          (NodeList)
              XPathFactory.newDefaultInstance()
                  .newXPath()
                  .evaluate(anyNamespace, source, XPathConstants.NODESET);
      return IntStream.range(0, nodes.getLength())
          .mapToObj(i -> nodes.item(i).getTextContent().replaceFirst("^putback-", ""))
          .collect(Collectors.toCollection(TreeSet::new));
    } catch (XPathExpressionException e) {
      throw new AssertionError(module, e);
    }
  }
}
