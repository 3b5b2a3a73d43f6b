#!/usr/bin/env bash
# Builds the command, installs the pinned libraries into build/survey-env, and verifies them.
# Arguments go to survey.py.
set -euo pipefail
cd "$(dirname "$0")/../.."
source tools/setup.sh

# With the test libraries too, so that the build folder is the one that plain cmake makes.
install_packages "${build_packages[@]}" libgtest-dev libgmock-dev librapidcheck-dev python3-venv
build_target dspc
python_environment build/survey-env --only-binary :all: -r tools/survey/requirements.txt
exec build/survey-env/bin/python -B tools/survey/survey.py --dspc build/bin/dspc \
  --out build/survey "$@"
