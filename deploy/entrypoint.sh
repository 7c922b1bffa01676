#!/bin/sh
# numba reads its cache only from a folder that it can write to, and the image may be read-only.
set -eu
mkdir -p "$COURSEBID_CACHE_DIR"
cp -R "$(dirname "$0")/../kernels/." "$COURSEBID_CACHE_DIR"
exec "$@"
