version: "2"
run:
  timeout: 15m
  build-tags: [browser]
linters:
  default: standard
  enable: [errorlint, exhaustive, misspell, nolintlint, revive, unconvert, unparam]
  settings:
    exhaustive:
      # A default would take a new value in silence.
      default-signifies-exhaustive: false
    misspell:
      locale: UK
      mode: restricted
      # The command is spelt so.
      ignore-rules: [optimize, optimized]
  exclusions:
    presets: [std-error-handling]
formatters:
  enable: [gofmt]
issues:
  max-issues-per-linter: 0
  max-same-issues: 0
