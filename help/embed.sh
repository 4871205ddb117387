#!/bin/sh
# Prints the given pages of the manual as a C source file; see tui/manual/help_files.h.
set -eu

echo '#include "tui/manual/help_files.h"'
echo 'const HelpFile HELP_FILES[] = {'
for page in "$@"; do
    name=${page#help/}
    echo "{\"${name%.md}\","
    od -An -v -to1 "$page" | sed 's/ /\\/g; s/.*/"&"/'
    echo '},'
done
echo '{0}};'
