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

given="${PUTBACK_OPTS:-} ${JDK_JAVA_OPTIONS:-} ${JAVA_TOOL_OPTIONS:-} ${_JAVA_OPTIONS:-}"
lib=${BASH_SOURCE[0]%/*}
flags=("@$lib/jvm.options")

# Large pages spare a run most of its page faults. Where Linux lacks them, asking gives a warning.
pages=/sys/kernel/mm/transparent_hugepage/enabled
if [ -r "$pages" ] && read -r offered <"$pages" && [[ $offered == *'[madvise]'* ]]; then
  flags+=(-XX:+UseTransparentHugePages)
fi

# Adds the options for a plain fill of a small file, if the arguments ask for one.
add_brief_options() {
  local heavier=' (-m|--method|--train|--imputations|--by|--recipe|--model)' line=" $* " bytes
  line=${line/ -m auto / }
  line=${line/ --method[ =]auto / }
  [ "${1:-}" = impute ] && [[ ${2:-} == *.[ct]sv ]] && [ -f "$2" ] && [ -r "$2" ] && ! [[ $line =~ $heavier ]] || return 0
  bytes=$(wc -c <"$2")
  ((bytes <= 1000000)) || return 0
  # The shortest runs end before the optimising compiler has paid for itself.
  if ((bytes <= 20000)); then flags+=(-XX:TieredStopAtLevel=1); else flags+=("@$lib/brief.options"); fi
  # Memory that is used again costs less than new pages do.
  [[ $given =~ -Xm|Heap|RAM|GC ]] || flags+=(-Xmn48m)
}

# Whether this is Java 25 or later, which can keep classes already linked.
has_aot_cache() {
  local home=$java line
  while [ -L "$home" ] && [ ! -f "${home%/bin/java}/release" ]; do home=$(readlink "$home"); done
  [ -f "${home%/bin/java}/release" ] || return 1
  while read -r line; do
    if [[ $line =~ ^JAVA_VERSION=\"([0-9]+) ]]; then
      ((BASH_REMATCH[1] >= 25))
      return
    fi
  done <"${home%/bin/java}/release"
  return 1
}

# make_archive CLASS_PATH FILE
# From a trial run. If that fails the file stays empty.
make_archive() {
  local trial=$2.$$ option=ArchiveClassesAtExit
  [[ $2 != *.aot ]] || option=AOTCacheOutput
  ("$java" "${flags[@]}" -XX:TieredStopAtLevel=1 "-XX:$option=$trial" -cp "$1" io.putback.cli.Main \
    impute "$root/examples/penguins.csv" -o "$trial.csv" || rm -f "$trial") </dev/null >/dev/null 2>&1
  rm -f "$trial.csv" "$trial.config"
  touch "$trial"
  mv -f "$trial" "$2"
}

# launch CLASS_PATH CACHE STAMP ARGUMENT...
# The folder CACHE keeps the class archive, which is made again once the file STAMP is newer.
launch() {
  local class_path=$1 cache=$2 stamp=$3 key archive options terminal=false
  shift 3

  # The JVM refuses to start with two collectors.
  local collector='-XX:\+Use(Serial|Parallel|G1|Z|Shenandoah|Epsilon)GC'
  [[ $given =~ $collector ]] || flags+=(-XX:+UseParallelGC)

  # An archive of parsed classes shortens the start. One is made for each build and JVM, and a JVM
  # that cannot use it ignores it.
  local sharing='-Xshare|SharedArchiveFile|ArchiveClassesAtExit|AOT'
  if ! [[ $given =~ $sharing ]]; then
    key=$(cksum <<<"$java $root")
    archive=$cache/classes-${key%% *}.jsa
    if has_aot_cache; then archive=${archive%.jsa}.aot; fi
    if [ -w "$cache" ] && { [ ! -f "$archive" ] || [ "$stamp" -nt "$archive" ] || [ "$java" -nt "$archive" ]; }; then
      make_archive "$class_path" "$archive"
    fi
    if [ -s "$archive" ] && [[ $archive == *.aot ]]; then
      flags+=("-XX:AOTCache=$archive" '-Xlog:aot*=off:stderr')
    elif [ -s "$archive" ]; then
      flags+=(-Xshare:auto "-XX:SharedArchiveFile=$archive")
    fi
  fi

  add_brief_options "$@"

  [ ! -t 2 ] || terminal=true
  read -r -d '' -a options <<<"${PUTBACK_OPTS:-}" || true
  exec "$java" "${flags[@]}" "-Dputback.terminal=$terminal" ${options[@]+"${options[@]}"} \
    -cp "$class_path" io.putback.cli.Main "$@"
}
