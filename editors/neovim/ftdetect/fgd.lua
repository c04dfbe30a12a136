-- Linkers, bundlers and MapServer also write .map files, so the contents decide.
local function quake_map(_, bufnr)
  if not bufnr then
    return nil
  end
  local lines = vim.api.nvim_buf_get_lines(bufnr, 0, 100, false)
  local header = table.concat(lines, '\n', 1, math.min(#lines, 2))
  local code = vim.tbl_filter(function(line)
    return not (line:match('^%s*//') or line:match('^%s*;'))
  end, lines)
  -- In JSON, a colon would come between the two strings.
  local starts_with_pair = table.concat(code, '\n'):match('^%s*{%s*"[^"\n]*"[ \t]*"')
  if starts_with_pair or header:match('^// Game: .*\n// Format: ') then
    return 'quake-map'
  end
end

vim.filetype.add({
  extension = { fgd = 'fgd', FGD = 'fgd', vmf = 'vmf', VMF = 'vmf' },
  -- Unlike an extension, a pattern that gives no answer leaves Neovim's own detection to run.
  pattern = { ['.*%.[mM][aA][pP]'] = quake_map },
})
