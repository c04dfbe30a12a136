return {
  cmd = { 'fgd-lsp', '--stdio' },
  filetypes = { 'fgd', 'vmf', 'quake-map' },
  root_markers = { 'fgd-lsp.toml', '.git' },
}
