version: "2"
linters:
  default: standard # errcheck, govet, ineffassign, staticcheck, unused
  enable: [revive, misspell]
  settings:
    revive:
      rules:
        - name: exported
        - name: package-comments
    staticcheck:
      checks: [all, -ST1003] # the C names are the API: CCTS_OFLOW
      dot-import-whitelist: [github.com/termios/termios/internal/testenv]
issues:
  max-issues-per-linter: 0
  max-same-issues: 0
