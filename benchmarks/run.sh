#!/usr/bin/env bash
# Builds Skep, then runs TPC-H on it and its peers. See docs/benchmarks.md, or pass --help.
set -euo pipefail

home=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
target=$home/benchmarks/target

# Prints the home of a JDK of 21 or later: JAVA_HOME, the JDK on the path, or one installed beside either.
find_jdk() {
  local on_path jdk version
  on_path=$(dirname "$(dirname "$(readlink -f "$(command -v java)")")")
  for jdk in "${JAVA_HOME:-$on_path}" "$on_path" "${JAVA_HOME:-$on_path}"/../* "$on_path"/../* \
    /usr/lib/jvm/* /Library/Java/JavaVirtualMachines/*/Contents/Home; do
    [[ -x $jdk/bin/javac && -f $jdk/release ]] || continue
    version=$(sed -n 's/^JAVA_VERSION="\([0-9]*\).*/\1/p' "$jdk/release")
    if ((${version:-0} >= 21)); then
      (cd "$jdk" && pwd)
      return
    fi
  done
  echo "The benchmark needs a JDK of 21 or later and found none. Install one, or point JAVA_HOME at it." >&2
  return 1
}

jdk=$(find_jdk)

# Always builds, so that the figures belong to the sources in this checkout.
echo "Building" >&2
mvn -B -q -f "$home/pom.xml" -Pbenchmarks -Dquick -DskipTests package >&2

exec "$jdk/bin/java" -Dskep.home="$home" -cp "$target/classes:$(<"$target/class-path.txt")" \
  io.skep.benchmarks.Benchmark "$@"
