#!/usr/bin/env bash
# Builds, runs and tests ehcsolve. See `./build.sh --help`.
set -euo pipefail

usage() {
  cat <<'END'
usage: ./build.sh                    build build/ehcsolve
       ./build.sh run [FILE]         build, then solve FILE or an example, and print the model
       ./build.sh test [OPTION...]   build, then run the tests; the options go to ctest
       ./build.sh package            build, then make a .tar.gz and a .deb in build/

On Debian and Ubuntu, missing packages are installed first.

environment:
  EHC_SYSTEM_Z3=1   use the system's Z3 instead of the pinned release
  EHC_BUILD_DIR     build there instead of in build/
  EHC_CMAKE_FLAGS   more options for cmake, such as -DEHC_WERROR=ON
END
}

root=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)
build=${EHC_BUILD_DIR:-$root/build}
pinned=$root/.deps/z3
z3_version=5.5.0.0
packaging_tools=(dpkg-dev file)

say() {
  echo "build.sh: $*" >&2
}

as_root() {
  if ((EUID == 0)); then "$@"; else sudo "$@"; fi
}

# Installs those of the named packages that are missing. Without apt, cmake says what is.
install_packages() {
  command -v apt-get >/dev/null || return 0
  local package missing=()
  for package in "$@"; do
    [[ $(dpkg-query -W -f '${db:Status-Status}' "$package" 2>/dev/null) == installed ]] ||
      missing+=("$package")
  done
  ((${#missing[@]})) || return 0
  say "installing ${missing[*]}"
  as_root apt-get update -qq || say "some package lists could not be updated"
  as_root env DEBIAN_FRONTEND=noninteractive \
    apt-get install -y -qq --no-install-recommends "${missing[@]}" && return 0
  say "could not install them; as root, run: apt-get install ${missing[*]}"
  return 1
}

# Prints the platform tag and the SHA-256 of the pinned wheel for this machine.
pinned_wheel() {
  case $(uname -sm) in
  "Linux x86_64")
    echo manylinux_2_27_x86_64 fd14a8733748c4e5a6f8aa458ab592753436c97ee0900a17bcfd6f618bc7d060
    ;;
  "Linux aarch64")
    echo manylinux_2_38_aarch64 c5b8e9128dc835a341ab603541e8439af2c8643ee90900f77dc37e8edd6442f4
    ;;
  *) return 1 ;;
  esac
}

download_wheel() {
  local folder=$1 wheel platform sha256
  wheel=$(pinned_wheel) || return
  read -r platform sha256 <<<"$wheel"
  python3 -m pip --version &>/dev/null || install_packages python3-pip ca-certificates || return
  python3 -m pip download --quiet --retries 1 --no-deps --only-binary :all: \
    --platform "$platform" --dest "$folder" "z3-solver==$z3_version" || return
  mv "$folder"/*.whl "$folder/z3.whl" &&
    sha256sum --check --quiet <<<"$sha256  $folder/z3.whl"
}

# Makes $1/z3 from $1/z3.whl. Running z3 shows that this machine's libc is new enough.
unpack_wheel() {
  local wheel=$1/wheel z3=$1/z3
  python3 -m zipfile --extract "$1/z3.whl" "$wheel" &&
    mkdir "$z3" &&
    mv "$wheel/z3/include" "$wheel/z3/lib" "$wheel"/*.data/data/bin "$z3" &&
    chmod +x "$z3/bin/z3" &&
    "$z3/bin/z3" --version &&
    echo "$z3_version" >"$z3/version"
}

# The folder appears whole or not at all. A subshell, so that the trap is its own.
fetch_pinned_z3() (
  say "fetching Z3 $z3_version"
  mkdir -p "$root/.deps" && scratch=$(mktemp -d "$root/.deps/fetch.XXXXXX") || exit
  trap 'rm -rf "$scratch"' EXIT
  download_wheel "$scratch" && unpack_wheel "$scratch" &&
    rm -rf "$pinned" && mv -T "$scratch/z3" "$pinned"
)

have_pinned_z3() {
  [[ -f $pinned/version && $(<"$pinned/version") == "$z3_version" ]] && return 0
  fetch_pinned_z3 && return 0
  say "Z3 $z3_version could not be had; using the system's Z3"
  return 1
}

compile() {
  local z3_root=$pinned flags
  install_packages gcc libc6-dev make cmake flex bison libgmp-dev zlib1g-dev python3
  if [[ ${EHC_SYSTEM_Z3:-0} != 0 ]] || ! have_pinned_z3; then
    z3_root=
    install_packages libz3-dev z3
  fi
  read -ra flags <<<"${EHC_CMAKE_FLAGS:-}"
  cmake -S "$root" -B "$build" -DZ3_ROOT="$z3_root" "${flags[@]}"
  cmake --build "$build" --parallel "$(nproc)"
}

# Standard input and output belong to the solver.
compile_aside() {
  compile </dev/null >&2
}

case $#:${1:-} in
0:)
  compile_aside
  ;;
[12]:run)
  compile_aside
  exec "$build/ehcsolve" --model "${2:-$root/docs/examples/counter.smt2}"
  ;;
*:test)
  install_packages "${packaging_tools[@]}" git pkg-config >&2 ||
    say "the test of the install will be skipped"
  compile_aside
  cd "$build"
  exec ctest --output-on-failure --no-tests=error --parallel "$(nproc)" "${@:2}"
  ;;
1:package)
  install_packages "${packaging_tools[@]}" >&2
  compile_aside
  cd "$build"
  exec cpack
  ;;
1:--help | 1:-h)
  usage
  ;;
*)
  usage >&2
  exit 2
  ;;
esac
