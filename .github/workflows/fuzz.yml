# Ten minutes for a pull request, and hours each night. The corpus is kept as artifacts of the
# nightly runs. A run can store it only once, so each nightly job has a run of its own.
name: Fuzz
on:
  pull_request:
  schedule:
    - cron: 17 0 * * * # With AddressSanitizer.
    - cron: 17 3 * * * # With UndefinedBehaviorSanitizer.
    - cron: 17 6 * * * # Prunes the corpus.
  workflow_dispatch:
permissions:
  contents: read
  actions: read # For the corpus.
concurrency:
  group: ${{ github.workflow }}-${{ github.ref }}
  cancel-in-progress: ${{ github.event_name == 'pull_request' }}

jobs:
  fuzz:
    runs-on: ubuntu-24.04
    timeout-minutes: 175
    env:
      FUZZ_SANITIZER: ${{ github.event.schedule == '17 3 * * *' && 'undefined' || 'address' }}
      FUZZ_MODE: >-
        ${{ github.event_name == 'pull_request' && 'code-change'
        || github.event.schedule == '17 6 * * *' && 'prune' || 'batch' }}
    steps:
      # Without a checkout the actions miss project.yaml, and fall back to Ubuntu 20.04.
      - uses: actions/checkout@v6
        with:
          persist-credentials: false
      - uses: google/clusterfuzzlite/actions/build_fuzzers@v1
        with:
          language: c++
          sanitizer: ${{ env.FUZZ_SANITIZER }}
          github-token: ${{ secrets.GITHUB_TOKEN }}
      - uses: google/clusterfuzzlite/actions/run_fuzzers@v1
        with:
          language: c++
          sanitizer: ${{ env.FUZZ_SANITIZER }}
          mode: ${{ env.FUZZ_MODE }}
          fuzz-seconds: ${{ env.FUZZ_MODE == 'batch' && 7200 || 600 }}
          parallel-fuzzing: true
          github-token: ${{ secrets.GITHUB_TOKEN }}
