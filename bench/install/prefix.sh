# shellcheck shell=bash disable=SC2034 # for the scripts that source this
# Where an installation lies: prefix as the program will see it, root as it is written now.

prefix=${PREFIX:-/}
[[ $prefix != \~ && $prefix != \~/* ]] || prefix=$HOME${prefix#\~} # not every shell does this for make
prefix=$(realpath -ms -- "$prefix")
root=$(realpath -ms -- "${DESTDIR:-}/$prefix")

# What was installed, from the root: files, and with a final slash the folders that were made.
manifest=share/lcdcosim/installed-files
