name: CI
on:
  push:
    branches: [main]
  pull_request:
permissions:
  contents: read
concurrency:
  group: ${{ github.workflow }}-${{ github.ref }}
  cancel-in-progress: ${{ github.event_name == 'pull_request' }}

jobs:
  run:
    runs-on: ubuntu-24.04
    timeout-minutes: 120
    container:
      image: debian:12
      # Tests look for leftover processes, which an init reaps. The sanitizers call ptrace and
      # personality.
      options: --init --cap-add SYS_PTRACE --security-opt seccomp=unconfined
    steps:
      - name: Install git, without which a checkout has no repository for the linters to list
        run: |
          apt-get update -qq
          apt-get install -qq -y --no-install-recommends git ca-certificates
          git config --global --add safe.directory "$GITHUB_WORKSPACE"
      - uses: actions/checkout@v6
        with:
          persist-credentials: false
      - run: .ci/run
      - uses: actions/upload-artifact@v6
        if: failure()
        with:
          name: findings
          path: build-fuzz/campaign/*/findings
          if-no-files-found: ignore
