#!/usr/bin/env bash
# Prints the requests per second of both signup handlers: the best of three alternating runs each.
# Usage: wrk.sh [SECONDS_PER_RUN]
set -euo pipefail
cd "$(dirname "$0")"
seconds=${1:-5}
command -v wrk >/dev/null || { echo "this needs wrk" >&2; exit 2; }

cargo build --release --quiet
coproc server { exec cargo run --release --quiet -- 0; }
trap 'kill "$server_PID"' EXIT
read -r _ _ url <&"${server[0]}"

for _ in 1 2 3; do
    for path in /signup /signup-serde; do
        wrk --threads 1 --connections 32 --duration "$seconds" --script post.lua "$url$path" |
            sed "s|^|$path |"
    done
done | awk '
    /Non-2xx|Socket errors/ { print > "/dev/stderr"; failed = 1 }
    $2 == "Requests/sec:" && $3 > best[$1] { best[$1] = $3 }
    END {
        if (failed) exit 1
        printf "Valid       %.0f requests/s\n", best["/signup"]
        printf "axum::Json  %.0f requests/s\n", best["/signup-serde"]
    }'
