/** The command line. */
module io.putback.cli {
  requires static org.jspecify;
  requires io.putback.api;
  requires io.putback.formats;
  requires io.putback.pipeline;
  requires io.putback.evaluation;
  requires io.putback.analysis;
  requires io.putback.studies;
  requires io.putback.workflow;
  requires io.putback.web;
  requires info.picocli;
  requires com.fasterxml.jackson.databind;
  requires me.tongfei.progressbar;
  requires org.slf4j;
  requires ch.qos.logback.classic;
  requires ch.qos.logback.core;

  opens io.putback.cli to
      info.picocli;
  opens io.putback.cli.describe to
      info.picocli;
  opens io.putback.cli.fill to
      info.picocli;
  opens io.putback.cli.serve to
      info.picocli;
  opens io.putback.cli.shell to
      info.picocli;
  opens io.putback.cli.study to
      info.picocli;

  provides ch.qos.logback.classic.spi.Configurator with
      io.putback.cli.LogSetup;
}
