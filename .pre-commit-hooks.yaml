- id: fgd-lsp-check
  name: fgd-lsp check
  description: Reports the mistakes in FGDs and maps.
  entry: fgd-lsp check
  language: python
  files: (?i)\.(fgd|vmf|map)$
  require_serial: true
- id: fgd-lsp-format
  name: fgd-lsp format
  description: Tidies the white space of FGDs.
  entry: fgd-lsp format
  language: python
  files: (?i)\.fgd$
  require_serial: true
