# shellcheck shell=bash
# For a machine on which rustup cannot add the wasm32 target. Debian's rustc-web comes with the
# source of the standard library, from which cargo can build the target.

# Unpacks the packages, since installing them would displace another Rust.
unpack_debian_rust() (
  local folder=$1 std llvm package
  dependency() { apt-cache depends "$1" | sed -n "s/^ *Depends: \($2.*\)/\1/p" | grep .; }
  if ! std=$(dependency libstd-rust-web-dev libstd-rust-web-); then
    echo "error: apt knows no package rustc-web; Debian 12 has it, after apt-get update" >&2
    exit 1
  fi
  llvm=$(dependency "$std" libllvm)
  rm -rf "$folder.partial"
  mkdir -p "$folder.partial"
  cd "$folder.partial" || exit
  apt-get download -qq rustc-web rust-web-src libstd-rust-web-dev "$std" "$llvm" libz3-4
  for package in *.deb; do
    dpkg-deb --fsys-tarfile "$package" |
      tar -x --exclude ./usr/share --anchored --no-wildcards-match-slash --exclude './usr/src/*/src'
  done
  rm ./*.deb
  mv "$folder.partial" "$folder"
)

# Makes cargo build with the compiler in this folder, which is fetched if it is not there.
use_debian_rust() {
  local folder=$1
  [[ -d $folder ]] || unpack_debian_rust "$folder"
  # Debian has no rust-lld, and rustup's needs the libraries of its own toolchain.
  CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER=$(dirname "$(rustc --print target-libdir)")/bin/rust-lld
  LD_LIBRARY_PATH=$folder/usr/lib/$(gcc -print-multiarch):$(rustc --print sysroot)/lib
  export CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER LD_LIBRARY_PATH
  export RUSTC=$folder/usr/bin/rustc RUSTC_BOOTSTRAP=1 CARGO_UNSTABLE_BUILD_STD=std,panic_abort
}
