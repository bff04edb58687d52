# What run and draw have in common. Source it from the top folder.
# shellcheck shell=bash
# shellcheck source=tests/common.sh
. tests/common.sh
build=${AFC_BUILD_DIR:-build}

# Usage: build_targets TARGET...
build_targets() {
  tests/need-packages "${build_packages[@]}" freefem++ libfreefem++-dev
  cmake -S . -B "$build" -DAFC_BUILD_TESTS=ON --log-level=WARNING >/dev/null
  cmake --build "$build" --target "$@"
}
