#!/usr/bin/env bash
# Stops Skep, after running statements have had their grace period.
set -euo pipefail
# shellcheck source=sbin/skep-common.sh
source "$(dirname -- "$(readlink -f "$0" 2>/dev/null || echo "$0")")/skep-common.sh"

usage="Usage: stop-thriftserver.sh [--force]

  --force   Kill the server without waiting for running statements"

case $* in
  '') signal=TERM ;;
  --force) signal=KILL ;;
  -h | --help) echo "$usage" && exit ;;
  *) fail "$usage" ;;
esac

if pid=$(running_server); then
  kill -s "$signal" "$pid"
  for ((tenths = 0; ; tenths++)); do
    is_server "$pid" || break
    ((tenths != 30)) || echo "Waiting for running statements. stop-thriftserver.sh --force ends them now."
    sleep 0.1
  done
  echo "Skep has stopped."
else
  echo "Skep is not running."
fi
rm -f "$PID_FILE"
