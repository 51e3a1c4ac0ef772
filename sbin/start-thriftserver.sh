#!/usr/bin/env bash
# Starts Skep, and returns once its port answers.
set -euo pipefail
# shellcheck source=sbin/skep-common.sh
source "$(dirname -- "$(readlink -f "$0" 2>/dev/null || echo "$0")")/skep-common.sh"

readonly LOG_FILE=$SKEP_LOG_DIR/skep-thriftserver.log
readonly CLASS_ARCHIVE=$SKEP_HOME/assembly/target/classes.jsa
readonly READY_FILE=$SKEP_PID_DIR/skep-thriftserver.$$.ready

usage() {
  cat <<'END'
Usage: start-thriftserver.sh [OPTION]...

  --hiveconf KEY=VALUE   A setting, such as hive.server2.thrift.port=10001
  --conf KEY=VALUE       The same
  --master local[N]      Run queries on N threads; by default, one for each core
  --driver-memory SIZE   The heap, such as 4g; the same as SKEP_HEAP
  --jars A.jar,B.jar     More jars, such as JDBC drivers; those in jars/ are always taken
  --driver-class-path P  The same, as a class path

docs/server.md lists the settings and the environment variables.
END
}

# add_jars OPTION LIST. As in Spark, --jars parts its list with commas, and --driver-class-path with colons.
add_jars() {
  local separator=: entries entry
  [[ $1 != --jars ]] || separator=,
  IFS=$separator read -r -a entries <<<"$2"
  for entry in ${entries[@]+"${entries[@]}"}; do
    entry=${entry#file://}
    [[ -z $entry || -e ${entry%'*'} ]] || fail "$1 names $entry, which does not exist."
    [[ -z $entry ]] || extra_class_path+=":$entry"
  done
}

# The server reads the options. Only those that matter before it runs are taken out here.
read_options() {
  server_options=()
  extra_class_path=
  while (($#)); do
    case $1 in
      -h | --help) usage && exit ;;
      --driver-memory=*) SKEP_HEAP=${1#*=} ;;
      --driver-memory)
        (($# > 1)) || fail "--driver-memory needs a value."
        SKEP_HEAP=$2
        shift
        ;;
      --jars=* | --driver-class-path=*) add_jars "${1%%=*}" "${1#*=}" ;;
      --jars | --driver-class-path)
        (($# > 1)) || fail "$1 needs a value."
        add_jars "$1" "$2"
        shift
        ;;
      *) server_options+=("$1") ;;
    esac
    shift
  done
  if [[ -n ${SKEP_HEAP:-} && ! $SKEP_HEAP =~ ^[1-9][0-9]*[mMgGtT]$ ]]; then
    fail "The heap must be a size such as 512m or 4g, not '$SKEP_HEAP'."
  fi
}

# make_command JVM_OPTION...
make_command() {
  local extra_options
  read -r -a extra_options <<<"${SKEP_JAVA_OPTS:-}"
  # Parquet's codecs use native code and Unsafe, which newer JDKs warn of.
  server_command=("$JAVA_HOME/bin/java" --enable-native-access=ALL-UNNAMED)
  (($(java_version "$JAVA_HOME") < 24)) || server_command+=(--sun-misc-unsafe-memory-access=allow)
  # The build's class archive shortens the start. Another JDK passes over it, and need not say so.
  [[ ! -f $CLASS_ARCHIVE ]] || server_command+=("-XX:SharedArchiveFile=$CLASS_ARCHIVE" '-Xlog:cds*=off')
  # The JVM refuses two collectors, so one in SKEP_JAVA_OPTS replaces ours.
  [[ ${SKEP_JAVA_OPTS:-} =~ -XX:\+Use[A-Za-z0-9]+GC ]] || server_command+=(-XX:+UseParallelGC)
  if [[ -n ${SKEP_HEAP:-} ]]; then
    server_command+=("-Xmx$SKEP_HEAP")
  else
    server_command+=(-XX:MaxRAMPercentage=50)
  fi
  server_command+=(
    ${extra_options[@]+"${extra_options[@]}"}
    "-Dskep.home=$SKEP_HOME" "-Dskep.conf.dir=$SKEP_CONF_DIR" "$@"
    -cp "$SKEP_HOME/assembly/target/lib/*$extra_class_path:$SKEP_HOME/jars/*" "$MAIN_CLASS"
    ${server_options[@]+"${server_options[@]}"}
  )
}

start_in_background() {
  local log_size pid
  make_command "-Dskep.ready.file=$READY_FILE"
  mkdir -p "$SKEP_LOG_DIR" && touch "$LOG_FILE"
  log_size=$(wc -c <"$LOG_FILE")
  # Job control gives the server a process group of its own, out of reach of a Ctrl-C in this terminal.
  set -m
  nohup "${server_command[@]}" >>"$LOG_FILE" 2>&1 </dev/null &
  pid=$!
  set +m
  echo "$pid" >"$PID_FILE"

  until [[ -f $READY_FILE ]]; do
    if ! kill -0 "$pid" 2>/dev/null; then
      running_server >/dev/null || rm -f "$PID_FILE"
      tail -c "+$((log_size + 1))" "$LOG_FILE" >&2
      exit 1
    fi
    sleep 0.02
  done
  # Again, in case another start raced this one for the port.
  echo "$pid" >"$PID_FILE"
  cat "$READY_FILE" && rm "$READY_FILE"
  echo "Its process is $pid, and its log is $LOG_FILE"
}

run_in_foreground() {
  make_command
  # The caller has this process in hand, so a server in the background keeps the pid file.
  running_server >/dev/null || echo $$ >"$PID_FILE"
  exec "${server_command[@]}"
}

# Java spells file names in the locale's encoding, and a partition's folder may have any character in its name.
use_utf8_file_names() {
  [[ $(locale charmap 2>/dev/null) == UTF-8 || $OSTYPE == darwin* ]] || export LC_ALL=C.UTF-8
}

prepare() {
  use_utf8_file_names
  build_if_stale assembly "Building Skep, which takes a minute or two the first time." \
    pom.xml assembly/pom.xml {engine,server}/{pom.xml,src/main}
  find_java java
  mkdir -p "$SKEP_PID_DIR"
}

read_options "$@"
if [[ ${SKEP_NO_DAEMONIZE:-0} != 0 && $SKEP_NO_DAEMONIZE != false ]]; then
  prepare
  run_in_foreground
elif pid=$(running_server); then
  fail "Skep is already running as process $pid, so its port is in use. Stop it with stop-thriftserver.sh," \
    "or give a second server its own SKEP_PID_DIR and port."
else
  prepare
  start_in_background
fi
