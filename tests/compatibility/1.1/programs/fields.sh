#!/usr/bin/env bash
# fields.sh GAMC_HOST
#
# Prints a line for each file, column, key and exit status that these commands give. It runs among
# the pipelines, with the stored star in `out`.
set -euo pipefail
host=$1
export LC_ALL=C

columns() { head -n 1 | tr -d '\r' | tr , '\n' | sed "s|^|$1: |"; }
keys() { grep -oE '"\w+":' | sort -u | sed "s|^|$1: |"; }
status() {
    local status=0
    "$host" "$@" --quiet &>/dev/null || status=$?
    echo "$*: exits with $status"
}

"$host" optimize kernel.yaml --quiet --format json | keys optimize
"$host" optimize kernel.yaml --quiet --format csv | columns optimize

"$host" star.yaml --resume --quiet --set "output={use: csv, path: out/draws}" &>/dev/null
"$host" figures out/draws --pipeline star.yaml --formats svg,csv --output figures &>/dev/null
find figures -type f | sort
for file in figures/*.csv; do grep -v '^#' "$file" | sed -n 1p | columns "$file"; done
sed -n 's/^# about [^ ]* = //p' out/draws/chain-1.csv | sed 's/%22/"/g' | keys about

status batch batch.yaml stars.csv --split-by star --output survey
find survey -type f -not -name '.*' -not -path '*checkpoint*' | sort
columns index.csv <survey/index.csv
status batch batch.yaml stars.csv --output survey
status batch batch.yaml batch.yaml --output refused
cut -d , -f 2 refused/index.csv
status budget.yaml --force --set run.max_evaluations=50
