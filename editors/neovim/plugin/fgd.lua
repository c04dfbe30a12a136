vim.lsp.enable('fgd_lsp')
