#!/usr/bin/env bash
exec "$SRC/dspc/fuzz/build.sh"
