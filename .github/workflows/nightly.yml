name: Nightly
on:
  schedule:
    - cron: 47 0 * * *
  workflow_dispatch:
permissions:
  contents: read

jobs:
  soak:
    runs-on: ubuntu-24.04
    timeout-minutes: 300
    container:
      image: debian:12
      options: --init
    steps:
      - uses: actions/checkout@v6
        with:
          persist-credentials: false
      - run: proptests/soak.sh
      - uses: actions/upload-artifact@v6
        if: failure()
        with:
          name: soak
          path: build/soak

  newest-libraries:
    runs-on: ubuntu-24.04
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v6
        with:
          persist-credentials: false
      - uses: mamba-org/setup-micromamba@v2
      - run: proptests/packaging/newest.sh
