version: "2"
run:
  allow-parallel-runners: true
linters:
  default: standard
  enable: [errorlint, intrange, nilerr, unconvert, usestdlibvars, wastedassign]
  settings:
    staticcheck:
      # Errors are full sentences for students (ST1005); written-out logic often mirrors a formula or guards against NaN (QF1001).
      checks: [all, -ST1005, -QF1001]
  exclusions:
    presets: [std-error-handling]
    paths: [node_modules]
formatters:
  enable: [gofmt]
issues:
  max-issues-per-linter: 0
  max-same-issues: 0
