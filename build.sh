#!/bin/sh
# Builds, serves and tests Monte Lab.
set -eu
cd "$(dirname "$0")"

usage() {
  cat <<'END'
usage: ./build.sh [command]
  build [part ...]      write the site to dist/ (the default), or some of: engine page thumbnails
  serve [-addr ADDR]    build, then serve the site and print its address
  package               write a zip of the site, a server binary and an npm tarball to release/
  test [step ...]       run every check, or some of: lint biome types go wasm api browser
  bench [section ...]   time the lab beside its peers, or some of: speed scale feel
END
}

fail() {
  echo "build.sh: $1" >&2
  exit 1
}

need() {
  command -v "$1" >/dev/null 2>&1 || fail "$1 is missing. $2"
}

# A linked node_modules belongs to another checkout, and is left as it is.
install_packages() {
  [ -L node_modules ] && return
  cmp -s package-lock.json node_modules/.installed && return
  need npm "It comes with Node.js: https://nodejs.org/en/download"
  npm ci --include=dev --ignore-scripts --no-audit --no-fund >&2
  cp package-lock.json node_modules/.installed
}

prepare() {
  need go "Install Go 1.26 or later: https://go.dev/dl/"
  need node "Install Node.js 20 or later: https://nodejs.org/en/download"
  [ "$(node -p 'parseInt(process.versions.node)')" -ge 20 ] ||
    fail "Node.js $(node --version) is too old. Install 20 or later: https://nodejs.org/en/download"
  install_packages
}

command=${1:-build}
[ $# -gt 0 ] && shift
case $command in
build)
  prepare
  node scripts/build.mjs "$@"
  ;;
serve)
  prepare
  node scripts/build.mjs engine page thumbnails compress
  go build -buildvcs=false -o .cache/serve ./serve
  exec .cache/serve -dir dist "$@"
  ;;
package)
  prepare
  node scripts/build.mjs engine page thumbnails compress
  node scripts/package.mjs
  ;;
test)
  prepare
  exec node scripts/test.mjs "$@"
  ;;
bench)
  prepare
  node scripts/build.mjs engine page thumbnails
  exec node bench/main.mjs "$@"
  ;;
help | -h | --help) usage ;;
*)
  usage >&2
  exit 2
  ;;
esac
