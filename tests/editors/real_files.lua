-- For test_real_files.py: nvim -l real_files.lua SCENARIO FILE [BASE]. No file is ever saved.

local scenario, file, base = arg[1], arg[2], arg[3]

local function wait_for(what, condition)
  assert(vim.wait(60000, condition, 20), 'gave up waiting for ' .. what)
end

vim.o.hidden = true
vim.cmd.edit(vim.fn.fnameescape(file))
vim.bo.readonly = false
wait_for('the server', function()
  return #vim.lsp.get_clients({ bufnr = 0 }) == 1
end)
local client = vim.lsp.get_clients({ bufnr = 0 })[1]

local function ask(method, fields)
  local params = vim.lsp.util.make_position_params(0, client.offset_encoding)
  local reply = client:request_sync(method, vim.tbl_extend('error', params, fields or {}), 60000, 0)
  return assert(assert(reply).result, method)
end

local function errors()
  return vim.diagnostic.get(0, { severity = vim.diagnostic.severity.ERROR })
end

local scenarios = {}

function scenarios.features()
  local line = ('@PointClass base(%sx) = added_by_the_test []'):format(base)
  vim.api.nvim_buf_set_lines(0, -1, -1, true, { line })
  wait_for('an error', function()
    return #errors() > 0
  end)
  assert(#errors() == 1 and errors()[1].code == 'unknown-base', vim.inspect(errors()))

  vim.api.nvim_win_set_cursor(0, { vim.fn.line('$'), #'@PointClass base(' + 2 })
  local item = vim.iter(ask('textDocument/completion').items):find(function(item)
    return item.label == base
  end)
  local buffer = vim.api.nvim_get_current_buf()
  vim.lsp.util.apply_text_edits({ item.textEdit }, buffer, client.offset_encoding)
  wait_for('the error to go', function()
    return #errors() == 0
  end)

  vim.api.nvim_win_set_cursor(0, { vim.fn.line('$'), #'@PointClass base(' })
  assert(ask('textDocument/hover').contents.value:find('`targetname', 1, true))
  vim.lsp.buf.definition()
  wait_for('the jump', function()
    return vim.api.nvim_get_current_line():find('^@[Bb]ase[Cc]lass')
  end)
  print(('%s in %s'):format(vim.fn.expand('<cword>'), vim.fn.expand('%:t')))
end

function scenarios.rename()
  assert(vim.fn.search('Old') > 0)
  local edit = ask('textDocument/rename', { newName = 'New' })
  vim.lsp.util.apply_workspace_edit(edit, client.offset_encoding)
  print(vim.fn.getbufoneline('old.fgd', 1):match('%[%].*'))
end

scenarios[scenario]()
