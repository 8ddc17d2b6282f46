version: "2"

run:
  allow-parallel-runners: true

linters:
  default: standard # errcheck, govet, ineffassign, staticcheck, unused
  enable:
    - bidichk
    - copyloopvar
    - depguard
    - durationcheck
    - errorlint
    - gocheckcompilerdirectives
    - gocritic
    - intrange
    - makezero
    - nilerr
    - nolintlint
    - predeclared
    - reassign
    - revive
    - unconvert
    - unparam
    - usestdlibvars
    - usetesting
    - wastedassign
  settings:
    depguard: # the direction of imports; docs/architecture.md has the picture
      rules:
        lang:
          files: ["**/internal/lang/**", "!$test"]
          list-mode: lax
          deny: [{ pkg: bobcat/, desc: lang imports no other wing }]
          allow: [bobcat/internal/lang/]
        sys:
          files: ["**/internal/sys/**", "!$test"]
          list-mode: lax
          deny: [{ pkg: bobcat/, desc: sys imports no other wing }]
          allow: [bobcat/internal/sys/]
        compiler:
          files: ["**/syntax/**", "**/checker/**", "**/transpile/**", "**/cruntime/**", "!**/transpile/internal/audit/**", "!$test"]
          list-mode: lax
          deny: [{ pkg: bobcat/, desc: the compiler imports only itself and lang }]
          allow: [bobcat/internal/lang/, bobcat/syntax, bobcat/checker, bobcat/transpile, bobcat/cruntime]
        analysis:
          files: ["**/transpile/internal/analysis/**"]
          deny: [{ pkg: bobcat/transpile/internal/c, desc: an analysis knows nothing of C }]
        run:
          files: ["**/internal/run/**", "!$test"]
          list-mode: lax
          deny: [{ pkg: bobcat/, desc: "run imports only lang and sys, so the interpreter shares nothing with transpile" }]
          allow: [bobcat/internal/lang/, bobcat/internal/sys/, bobcat/internal/run/]
        course:
          files: ["**/internal/course/**", "**/conformance/**", "!$test"]
          deny: [{ pkg: bobcat/internal/editor/, desc: course and editor stand side by side }]
        shipped:
          files: ["$all", "!**/internal/dev/**", "!**/transpile/internal/audit/**", "!$test"]
          deny: [{ pkg: bobcat/internal/dev/, desc: nothing that ships imports dev }, { pkg: bobcat/transpile/internal/audit, desc: only tests audit }]
    errcheck:
      exclude-functions:
        # These mostly fill a buffer, whose owner checks the flush.
        - fmt.Fprint
        - fmt.Fprintf
        - fmt.Fprintln
        - (*bufio.Writer).Write
        - (*bufio.Writer).WriteByte
        - (*bufio.Writer).WriteRune
        - (*bufio.Writer).WriteString
    nolintlint:
      require-explanation: true
      require-specific: true
  exclusions:
    rules:
      # Cleaning up on the way out cannot change the result.
      - linters: [errcheck]
        source: '^\s*defer .*(Close|Remove|RemoveAll)\('

formatters:
  enable:
    - gofmt
    - goimports
  settings:
    goimports:
      local-prefixes: [bobcat]

issues:
  max-issues-per-linter: 0
  max-same-issues: 0
