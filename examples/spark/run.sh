#!/usr/bin/env bash
# Starts a standalone Spark master and two workers on 127.0.0.1, fills a generated Parquet table,
# fills it again with a model from the command line, checks the results, runs a small experiment,
# and stops what it started.
#
#   run.sh [--rows N] [--method SPEC] [--kill] [--built]
#
# --kill repeats each fill, kills one executor on the way, and compares the outputs. --built takes
# the jar as it is.
# It needs a JDK (17 or later) and Maven. Logs stay in target/logs.
set -euo pipefail
cd "$(dirname "$0")"

fail() {
  echo "run.sh: $1" >&2
  exit 1
}

rows=200000
method=em
killing=false
built=false
while (($#)); do
  case $1 in
    --rows) rows=${2:?--rows needs a number} && shift ;;
    --method) method=${2:?--method needs a spec} && shift ;;
    --kill) killing=true ;;
    --built) built=true ;;
    *) fail "Unknown option $1; choose from --rows N, --method SPEC, --kill and --built." ;;
  esac
  shift
done

bin=${JAVA_HOME:+$JAVA_HOME/bin/}
for tool in "${bin}javac" mvn; do
  command -v "$tool" >/dev/null || fail "$tool was not found; install a JDK (17 or later) and Maven."
done

logs=$PWD/target/logs
data=$PWD/target/data
putback=$PWD/../../spark/target/putback-spark-all.jar
export SPARK_HOME=$PWD/target/spark SPARK_SCALA_VERSION=2.13 SPARK_LOCAL_IP=127.0.0.1 SPARK_LOCAL_HOSTNAME=127.0.0.1
export SPARK_LOCAL_DIRS=$data/scratch
rm -rf "$logs" "$data"
mkdir -p "$logs" "$SPARK_LOCAL_DIRS"

# A worker stops its executors as it ends.
stop() {
  local running
  running=$(jobs -p)
  # shellcheck disable=SC2086
  [ -z "$running" ] || kill $running 2>/dev/null || true
  wait
  rm -rf "$data"
}
trap stop EXIT
trap 'exit 130' INT TERM

# Waits for a line in a log, for as long as the process that writes it lives.
await() {
  local log=$1 line=$2 pid=$3 deadline=$((SECONDS + 900))
  until grep -qs "$line" "$logs/$log"; do
    kill -0 "$pid" 2>/dev/null && ((SECONDS < deadline)) || fail "'$line' never came in $logs/$log."
    sleep 0.2
  done
}

# Starts one of Spark's programs in the background; its pid is in $!. The executors do the heavy
# work, so these JVMs are set to start cheaply.
start() {
  local name=$1 heap=$2
  shift 2
  "${bin}java" "-Xmx$heap" -XX:TieredStopAtLevel=1 -XX:ReservedCodeCacheSize=200m -XX:+UseSerialGC \
    "${flags[@]}" -cp "$SPARK_HOME/jars/*" "$@" >"$logs/$name.out" 2>"$logs/$name.log" &
}

# This is what spark-submit runs.
submit() {
  local name=$1
  shift
  start "$name" 1g org.apache.spark.deploy.SparkSubmit --conf spark.ui.enabled=false \
    --conf spark.driver.host=127.0.0.1 --conf spark.executor.memory=1g "$@"
}

finish() {
  local name=$1 pid=$2 code=0
  wait "$pid" || code=$?
  cat "$logs/$name.out"
  ((code == 0)) || fail "The step '$name' failed; see $logs/$name.log."
}

step() {
  echo "== $1 (after $SECONDS s)"
}

step "Building"
$built || mvn -B -q -f ../../pom.xml -pl spark -am package -Dmaven.test.skip=true -Dquick
[ "$SPARK_HOME/jars" -nt pom.xml ] || {
  rm -rf "$SPARK_HOME"
  mvn -B -q org.apache.maven.plugins:maven-dependency-plugin:3.11.0:copy-dependencies "-DoutputDirectory=$SPARK_HOME/copying"
  mv "$SPARK_HOME/copying" "$SPARK_HOME/jars"
}
"${bin}javac" -J-XX:TieredStopAtLevel=1 -proc:none -cp "$SPARK_HOME/jars/*" -d target/classes JvmFlags.java Tables.java
"${bin}jar" --create --file target/tables.jar --main-class Tables -C target/classes .
read -r -a flags <<<"$("${bin}java" -cp "$SPARK_HOME/jars/*:target/classes" JvmFlags)"

step "Starting a master and two workers"
start master 256m -Dspark.master.rest.enabled=false \
  org.apache.spark.deploy.master.Master --host 127.0.0.1 --port 0 --webui-port 0
await master.log 'Starting Spark master at' $!
master=$(grep -o -m 1 'spark://127.0.0.1:[0-9]*' "$logs/master.log")
workers=()
for n in 0 1; do
  start "worker$n" 256m org.apache.spark.deploy.worker.Worker \
    --host 127.0.0.1 --webui-port 0 --cores 1 --memory 1g --work-dir "$data/worker$n" "$master"
  workers+=($!)
done
for n in 0 1; do
  await "worker$n.log" 'Successfully registered with master' "${workers[n]}"
done

step "Generating $rows rows of 12 columns and an id"
submit generate --master 'local[2]' target/tables.jar generate "$rows" "$data/holes"
finish generate $!

# fill NAME LINE OPTION...: with --kill it fills twice, and the second time, once the log has LINE,
# kills the executor of the latest task.
fill() {
  local name=$1 line=$2 driver id executor
  shift 2
  submit "$name" --master "$master" "$putback" impute "$data/holes" -o "$data/$name" "$@"
  finish "$name" $!
  outputs+=("$data/$name")
  $killing || return 0
  step "Filling again, and killing an executor"
  submit "$name-again" --master "$master" "$putback" impute "$data/holes" -o "$data/$name-again" "$@"
  driver=$!
  await "$name-again.log" "$line" $driver
  id=$(sed -n 's/.*Starting task.*executor \([0-9]*\).*/\1/p' "$logs/$name-again.log" | tail -n 1)
  executor=$(pgrep -P "${workers[0]},${workers[1]}" -f -- "--executor-id $id ") || fail "There is no executor to kill."
  # shellcheck disable=SC2086
  kill -KILL $executor
  finish "$name-again" $driver
  grep -q 'Lost executor' "$logs/$name-again.log" || fail "The driver never missed the killed executor."
  outputs+=("$data/$name-again")
}

step "Filling with $method"
outputs=()
# By that line the executor holds shuffled rows, which are lost with it.
fill fitted 'Starting job: treeReduce' -m "$method" --ignore id

step "Saving a model with the command line, and filling with it there"
parts=("$data"/holes/*.parquet)
mkdir "$data/laptop"
../../putback impute "${parts[0]}" -o "$data/sample.parquet" -m "$method" --type id=ignore --save-model "$data/model.putback" --quiet
for part in "${parts[@]}"; do
  ../../putback impute "$part" -o "$data/laptop/${part##*/}" --model "$data/model.putback" --no-assess --quiet
done

step "Filling with that model on the cluster"
outputs+=(and "$data/laptop")
fill loaded 'Starting task.* in stage 1\.0' --model "$data/model.putback"

step "Checking"
submit check --master 'local[2]' target/tables.jar check "$rows" "${outputs[@]}"
finish check $!

step "Running an experiment"
submit experiment --master "$master" "$putback" experiment study.toml
finish experiment $!
grep -q ',em,mse,0\.' "$logs/experiment.out" || fail "The experiment gave no score for em."

step "Passed"
