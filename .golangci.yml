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
issues:
  max-issues-per-linter: 0
  max-same-issues: 0
