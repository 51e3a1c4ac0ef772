# shellcheck shell=bash
# What the scripts share. It is sourced, not run.

SKEP_HOME=$(CDPATH='' cd -- "$(dirname -- "${BASH_SOURCE[0]}")/.." && pwd -P)
SKEP_CONF_DIR=${SKEP_CONF_DIR:-$SKEP_HOME/conf}

fail() {
  printf '%s\n' "$@" >&2
  exit 1
}

# Reads skep-env.sh. A SKEP_ variable that the caller has set wins over the file.
load_environment() {
  local file=$SKEP_CONF_DIR/skep-env.sh name given=()
  [[ -f $file ]] || return 0
  for name in "${!SKEP_@}"; do
    given+=("$name=${!name}")
  done
  set -a +eu
  # shellcheck source=/dev/null
  source "$file"
  set +a -eu
  export "${given[@]}"
}

load_environment
SKEP_LOG_DIR=${SKEP_LOG_DIR:-$SKEP_HOME/logs}
SKEP_PID_DIR=${SKEP_PID_DIR:-$SKEP_LOG_DIR}
readonly PID_FILE=$SKEP_PID_DIR/skep-thriftserver.pid
readonly MAIN_CLASS=io.skep.server.Main
readonly OLDEST_JAVA=21

# A process id may have passed to another program since it was written down, so the command line is checked too.
is_server() {
  local command_line
  if [[ -r /proc/$1/cmdline ]]; then
    command_line=$(tr '\0' ' ' 2>/dev/null <"/proc/$1/cmdline")
  else
    command_line=$(ps -ww -o args= -p "$1" 2>/dev/null)
  fi
  [[ $command_line == *" $MAIN_CLASS"* ]]
}

# Prints the id of the server's process, and fails if there is none.
running_server() {
  local pid
  [[ -f $PID_FILE ]] && pid=$(<"$PID_FILE") && [[ $pid =~ ^[1-9][0-9]*$ ]] && is_server "$pid" && echo "$pid"
}

# Prints the major version of the Java in a folder, or 0 if there is none.
java_version() {
  local text=
  if [[ -x $1/bin/java ]]; then
    text=$(grep '^JAVA_VERSION=' "$1/release" 2>/dev/null || "$1/bin/java" -version 2>&1) || true
  fi
  if [[ $text =~ \"(1\.)?([0-9]+) ]]; then
    echo "${BASH_REMATCH[2]}"
  else
    echo 0
  fi
}

# Prints the folders that may hold a JDK, the likeliest first.
java_candidates() {
  local on_path folder folders
  if [[ -n ${SKEP_JAVA_HOME:-} ]]; then
    echo "$SKEP_JAVA_HOME"
    return
  fi
  [[ -z ${JAVA_HOME:-} ]] || echo "$JAVA_HOME"
  if on_path=$(command -v java); then
    on_path=$(readlink -f "$on_path" 2>/dev/null || echo "$on_path")
    echo "${on_path%/bin/java}"
  fi
  folders=(/usr/lib/jvm /usr/java /opt/java /opt /Library/Java/JavaVirtualMachines ~/.sdkman/candidates/java ~/.jdks)
  for folder in "${folders[@]}"; do
    printf '%s\n' "$folder"/* "$folder"/*/Contents/Home
  done
}

# Sets JAVA_HOME to a Java that is new enough and has the tool $1, which is java or javac.
find_java() {
  local home version rejected=()
  while IFS= read -r home; do
    [[ -x $home/bin/java ]] || continue
    version=$(java_version "$home")
    if ((version < OLDEST_JAVA)); then
      rejected+=("  $home is Java $version")
    elif [[ ! -x $home/bin/$1 ]]; then
      rejected+=("  $home has no $1")
    else
      export JAVA_HOME=$home
      return
    fi
  done < <(java_candidates)
  if [[ -n ${SKEP_JAVA_HOME:-} ]]; then
    fail "Skep needs a JDK of version $OLDEST_JAVA or later, and SKEP_JAVA_HOME does not name one." \
      "${rejected[@]:-  $SKEP_JAVA_HOME has no bin/java}"
  fi
  fail "Skep needs a JDK of version $OLDEST_JAVA or later, and found none. Install one, or point JAVA_HOME at it." \
    "${rejected[@]:-  No Java was found at all}"
}

# build_if_stale MODULE MESSAGE SOURCE...: builds a module that was never built, or is older than one of the sources.
build_if_stale() {
  local module=$1 message=$2 mark=$SKEP_HOME/$1/target/built.txt log=$SKEP_LOG_DIR/build.log
  shift 2
  if [[ -f $mark && -z $(cd "$SKEP_HOME" && find "$@" -newer "$mark" -print -quit) ]]; then
    return
  fi
  find_java javac
  command -v mvn >/dev/null || fail "Skep must be built first, which needs Apache Maven, and mvn is not on the PATH."
  mkdir -p "$SKEP_LOG_DIR"
  echo "$message The log is $log" >&2
  if ! (cd "$SKEP_HOME" && mvn -B -Dquick -Dmaven.test.skip -pl "$module" -am package) >"$log" 2>&1 </dev/null; then
    grep -m 20 '^\[ERROR\]' "$log" >&2 || tail -n 20 "$log" >&2
    fail "The build failed. The whole log is $log"
  fi
}
