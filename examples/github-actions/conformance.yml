# Copy this to .github/workflows/ in a compiler's repository, and set the repository
# variable BOBCAT_URL to where your course keeps Bobcat's archive for Linux on amd64.
name: Conformance

on: [push, pull_request]

permissions:
  contents: read

jobs:
  test:
    runs-on: ubuntu-latest
    timeout-minutes: 15
    strategy:
      fail-fast: false
      matrix:
        shard: [1, 2, 3, 4]
    steps:
      - uses: actions/checkout@v5

      - name: Install Bobcat
        env:
          BOBCAT_URL: ${{ vars.BOBCAT_URL }}
        run: |
          mkdir "$RUNNER_TEMP/bobcat"
          curl --fail --silent --show-error --location "$BOBCAT_URL" | tar -xz -C "$RUNNER_TEMP/bobcat"
          dirname "$(find "$RUNNER_TEMP/bobcat" -type f -name bobcat -perm -u+x)" >>"$GITHUB_PATH"

      # -B builds everything again, so that a committed executable cannot stand in for its source.
      - name: Build
        run: make -B

      - name: Test
        env:
          SHARD: ${{ matrix.shard }}/${{ strategy.job-total }}
        run: |
          bobcat test --lang kitty --compiler './mycc {src} -o {exe}' \
            --shard "$SHARD" --deadline 10m \
            --report junit=reports/junit.xml --report html=reports/report.html

      - uses: actions/upload-artifact@v6
        if: always()
        with:
          name: reports-${{ matrix.shard }}
          path: reports/
