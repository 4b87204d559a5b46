# shellcheck shell=bash
# What the checkout's launcher and the package's share. Each sets root, reads this and calls launch.

fail() {
  echo "putback: $1" >&2
  exit 1
}

case $root in *:*) fail "Java cannot load code from a path with a colon in it; move $root." ;; esac

if [ -n "${JAVA_HOME:-}" ]; then
  java=$JAVA_HOME/bin/java
  [ -x "$java" ] || fail "JAVA_HOME is $JAVA_HOME, which has no bin/java; point it at Java 17 or later, or unset it."
else
  java=$(command -v java) || fail "Java was not found; install Java 17 or later, or set JAVA_HOME."
fi

# In an ASCII locale, or one that is not installed, the JVM garbles non-ASCII arguments and file names.
case $(locale charmap 2>&1) in
  ANSI_X3.4-1968 | US-ASCII | ASCII | *locale*) { export LC_ALL=C.UTF-8; } 2>/dev/null ;;
esac

flags=("@${BASH_SOURCE[0]%/*}/jvm.options")

# Whether the arguments ask for a plain fill of a small file.
is_brief() {
  local heavier=' (-m|--method|--train|--imputations|--by)'
  [ "${1:-}" = impute ] && [[ ${2:-} == *.[ct]sv ]] && [ -f "$2" ] && [ -r "$2" ] && ! [[ " $*" =~ $heavier ]] &&
    (($(wc -c <"$2") <= 20000))
}

# launch CLASS_PATH CACHE STAMP ARGUMENT...
# The folder CACHE keeps the class archive, which is made again once the file STAMP is newer.
launch() {
  local class_path=$1 cache=$2 stamp=$3 key archive options terminal=false
  shift 3
  local given="${PUTBACK_OPTS:-} ${JDK_JAVA_OPTIONS:-} ${JAVA_TOOL_OPTIONS:-} ${_JAVA_OPTIONS:-}"

  # The JVM refuses to start with two collectors.
  local collector='-XX:\+Use(Serial|Parallel|G1|Z|Shenandoah|Epsilon)GC'
  [[ $given =~ $collector ]] || flags+=(-XX:+UseParallelGC)

  # An archive of parsed classes shortens the start. One is made for each build and JVM, from a
  # trial run; if that fails it stays empty, and a JVM that cannot use it ignores it.
  local sharing='-Xshare|SharedArchiveFile|ArchiveClassesAtExit|AOT'
  if ! [[ $given =~ $sharing ]]; then
    key=$(cksum <<<"$java $root")
    archive=$cache/classes-${key%% *}.jsa
    if [ -w "$cache" ] && { [ ! -f "$archive" ] || [ "$stamp" -nt "$archive" ] || [ "$java" -nt "$archive" ]; }; then
      ("$java" "${flags[@]}" -XX:TieredStopAtLevel=1 "-XX:ArchiveClassesAtExit=$archive.$$" -cp "$class_path" \
        io.putback.cli.Main impute "$root/examples/penguins.csv" || rm -f "$archive.$$") </dev/null >/dev/null 2>&1
      touch "$archive.$$"
      mv -f "$archive.$$" "$archive"
    fi
    [ ! -s "$archive" ] || flags+=(-Xshare:auto "-XX:SharedArchiveFile=$archive")
  fi

  # Such a run ends before the optimising compiler has paid for itself.
  if is_brief "$@"; then flags+=(-XX:TieredStopAtLevel=1); fi

  [ ! -t 2 ] || terminal=true
  read -r -d '' -a options <<<"${PUTBACK_OPTS:-}" || true
  exec "$java" "${flags[@]}" "-Dputback.terminal=$terminal" ${options[@]+"${options[@]}"} \
    -cp "$class_path" io.putback.cli.Main "$@"
}
