#!/bin/sh
# numba reads its cache only from a folder that it can write to, and the image may be read-only.
# The lock is for containers that start together on one /tmp.
set -eu
mkdir -p "$COURSEBID_CACHE_DIR"
flock "$COURSEBID_CACHE_DIR" cp -R "$(dirname "$0")/../kernels/." "$COURSEBID_CACHE_DIR"
exec "$@"
