#!/bin/bash
# Installs the Debian packages that are missing, builds the command, plans for 500 robots in a
# generated warehouse, runs a fleet there, and writes a page that plays each.
set -euo pipefail
cd "$(dirname "$0")/.."
source tools/common.sh

need_packages "${BUILD_PACKAGES[@]}"
echo "Building build/tools/mapf"
set_up_build build -Dcommand=enabled
ninja --quiet -C build tools/mapf

# Shows the command, and runs it.
mapf() {
    printf '\n$ mapf %s\n' "$*"
    ../tools/mapf "$@"
}

mkdir -p build/demo
cd build/demo
printf '\n== A proved plan: one trip for each of 500 robots, within 5%% of the best possible\n'
mapf generate warehouse --rows 16 --columns 8 -o warehouse.map
mapf generate scenario -m warehouse.map -k 500 -o warehouse.scen
mapf solve -m warehouse.map -a warehouse.scen -w 1.05 --paths plan.txt
mapf validate -m warehouse.map -a warehouse.scen --paths plan.txt
mapf render -m warehouse.map -a warehouse.scen --paths plan.txt -o plan.html

printf '\n== A fleet: 200 robots that take time to turn, on errands that never end\n'
mapf simulate -i warehouse.map --robots 200 --turn-steps 1 --steps 300 --tick-ms 10 --paths run.txt
mapf validate -i warehouse.map --turn-steps 1 --paths run.txt
mapf render -i warehouse.map --turn-steps 1 --paths run.txt -o fleet.html
printf '\nTo watch the robots, open %s and %s in a browser.\n' "$PWD/plan.html" "$PWD/fleet.html"
