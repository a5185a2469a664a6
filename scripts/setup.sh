# shellcheck shell=bash
# Sourced by the other scripts: installs Debian packages and builds. All that it says goes to standard error,
# and it never reads standard input, which belongs to the command.

root=$(dirname "$(dirname "$(readlink -f "${BASH_SOURCE[0]}")")")
build_packages=(g++ cmake ninja-build libeigen3-dev libmpfr-dev libgmp-dev libqd-dev libhwy-dev libfmt-dev
  libcli11-dev nlohmann-json3-dev libpugixml-dev)
# shellcheck disable=SC2034  # the scripts that build the Python package use it
python_packages=(python3-dev pybind11-dev python3-numpy python3-mpmath python3-pytest python3-setuptools
  python3-wheel python3-venv)
boost_package=libboost1.81-dev
unpacked_boost=$root/build/boost

say() { echo "confinv: $*" >&2; }

has_apt() { command -v apt-get >/dev/null && command -v dpkg-query >/dev/null; }

is_installed() { dpkg-query -W -f '${db:Status-Status}\n' "$1" 2>/dev/null | grep -x installed >/dev/null; }

is_available() { apt-cache show "$1" 2>/dev/null | grep '^Version' >/dev/null; }

may_install() { ((EUID == 0)) || command -v sudo >/dev/null; }

apt_as_root() {
  local become=()
  ((EUID == 0)) || become=(sudo)
  "${become[@]}" env DEBIAN_FRONTEND=noninteractive apt-get -q -o DPkg::Lock::Timeout=120 "$@" </dev/null >&2
}

# One unreachable repository need not stop an install from the others.
update_lists() {
  [[ -z ${lists_updated:-} ]] && may_install || return 0
  apt_as_root update || say "going on with the package lists as they are"
  lists_updated=yes
}

install_missing() {
  has_apt || return 0
  local package missing=()
  for package; do is_installed "$package" || missing+=("$package"); done
  ((${#missing[@]} > 0)) || return 0
  may_install || { say "there is no sudo; as root, run: apt-get install ${missing[*]}"; exit 1; }
  say "installing ${missing[*]}"
  update_lists
  apt_as_root install -y --no-remove --no-install-recommends "${missing[@]}"
}

# Prints the version of the Boost headers under a prefix as Boost counts it (108100), or 0.
boost_version() {
  awk '$1 == "#define" && $2 == "BOOST_VERSION" { print $3; found = 1 } END { exit !found }' \
    "$1/include/boost/version.hpp" 2>/dev/null || echo 0
}

# Debian's versions of Boost conflict, so installing ours would remove or block the default one, with SciPy and
# all else that depends on it. Only headers are needed, so they are unpacked under build/ instead.
unpack_boost() {
  say "unpacking the headers of $boost_package into $unpacked_boost"
  (
    download=$(mktemp -d)
    trap 'rm -rf "$download"' EXIT
    chmod 755 "$download" && cd "$download" || exit
    apt-get -q download "$boost_package" || { update_lists && apt-get -q download "$boost_package"; }
    dpkg-deb -x ./*.deb boost
    mkdir -p "$root/build" && mv boost "$unpacked_boost"
  ) </dev/null >&2
}

# Leaves the system's Boost alone if it is new enough. A clone of a local checkout borrows that checkout's headers.
provide_boost() {
  (($(boost_version /usr) < 107700)) && [[ ! -d $unpacked_boost ]] && has_apt || return 0
  local origin
  origin=$(git -C "$root" remote get-url origin 2>/dev/null || true)
  if [[ -n $origin && -d ${origin#file://}/build/boost ]]; then
    mkdir -p "$root/build" && ln -s "$(readlink -f "${origin#file://}/build/boost")" "$unpacked_boost"
    return
  fi
  is_available "$boost_package" || update_lists
  if is_available "$boost_package"; then unpack_boost; else install_missing libboost-dev; fi
}

# After Debian 12, Arb is part of FLINT.
arb_package() {
  is_installed libflint-arb-dev || is_installed libflint-dev || update_lists
  if is_available libflint-arb-dev; then echo libflint-arb-dev; else echo libflint-dev; fi
}

# The arguments are packages wanted beside those of the command.
install_packages() {
  has_apt || return 0
  install_missing "${build_packages[@]}" "$(arb_package)" "$@"
  provide_boost
}

# configure SOURCE FOLDER [CMAKE OPTIONS]
configure() {
  local source=$1 folder=$2 options=("${@:3}")
  [[ -f $folder/CMakeCache.txt ]] || ! command -v ninja >/dev/null || options+=(-G Ninja)
  cmake -S "$source" -B "$folder" "${options[@]}" </dev/null >&2 && return
  has_apt || say "install a C++20 compiler with OpenMP, CMake 3.22, and the development files of Boost 1.77," \
    "Eigen 3.4, MPFR, GMP, Arb or FLINT 3, QD, Highway, fmt, pugixml, CLI11 and nlohmann-json (or later), and Catch2 for the tests"
  exit 1
}

# A job for each core, while there are 2 GiB of memory for each.
job_count() {
  local cores room
  cores=$(nproc 2>/dev/null || getconf _NPROCESSORS_ONLN)
  room=$(awk '/^MemTotal/ { print int($2 / 2000000) }' /proc/meminfo 2>/dev/null || echo "$cores")
  echo "${CMAKE_BUILD_PARALLEL_LEVEL:-$((room < 1 ? 1 : room < cores ? room : cores))}"
}

# build FOLDER TARGET...
build() { cmake --build "$1" --parallel "$(job_count)" --target "${@:2}" </dev/null >&2; }

# Debian's packages serve its own Python, which need not be the first on the PATH.
system_python() { if [[ -x /usr/bin/python3 ]]; then echo /usr/bin/python3; else command -v python3; fi; }

# Waits for any other script that is building, and holds it off until this shell ends.
lock_build() {
  mkdir -p "$root/build"
  exec 9>"$root/build/.lock"
  ! command -v flock >/dev/null || flock 9
}
