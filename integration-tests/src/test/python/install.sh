#!/usr/bin/env bash
# Usage: install.sh FOLDER. Leaves in FOLDER/bin a python that has PyHive, SQLAlchemy and impyla.
set -euo pipefail
folder=$1

if "$folder/bin/python" -c 'import impala, pyhive, sqlalchemy, thrift_sasl' 2>/dev/null; then
  exit
fi
if command -v micromamba >/dev/null; then
  micromamba create --quiet --yes --prefix "$folder" --channel conda-forge pyhive=0.7.0 impyla=0.21.0 sqlalchemy=2
else
  python3 -m venv "$folder"
  "$folder/bin/pip" install --quiet 'pyhive[hive-pure-sasl]==0.7.0' impyla==0.21.0 'sqlalchemy==2.*'
fi
