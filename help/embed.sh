#!/bin/sh
# Prints the given pages of the manual as a C source file; see tui/manual/pages.h.
set -eu

echo '#include "tui/manual/pages.h"'
echo 'const Page PAGES[] = {'
for page in "$@"; do
    name=${page#help/}
    echo "{\"${name%.md}\","
    od -An -v -to1 "$page" | sed 's/ /\\/g; s/.*/"&"/'
    echo '},'
done
echo '{0}};'
