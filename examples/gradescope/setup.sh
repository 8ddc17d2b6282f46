#!/bin/sh
# Gradescope runs this once, to build the image. Add whatever your students' compilers need.
set -eu
apt-get update
DEBIAN_FRONTEND=noninteractive apt-get install -y --no-install-recommends build-essential python3
