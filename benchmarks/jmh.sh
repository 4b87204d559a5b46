#!/usr/bin/env bash
# Builds and runs the microbenchmarks. Arguments go to JMH: a pattern of names, -f 3 for more forks, -h.
set -euo pipefail

cd "$(dirname "$0")/.."
mvn -B -q -pl benchmarks/jmh -am process-test-classes >&2
built=benchmarks/jmh/target
exec "${JAVA_HOME:+$JAVA_HOME/bin/}java" -cp "$built/test-classes:$(<"$built/class-path")" org.openjdk.jmh.Main "$@"
