-- Scenarios for test_neovim.py. The current folder is a copy of workspace/.

local function equal(actual, expected)
  local message = ('expected %s, got %s'):format(vim.inspect(expected), vim.inspect(actual))
  assert(vim.deep_equal(actual, expected), message)
end

local function wait_for(what, condition)
  assert(vim.wait(60000, condition, 20), 'gave up waiting for ' .. what)
end

local function open_with_server(file)
  vim.cmd.edit(file)
  wait_for('the server', function()
    return #vim.lsp.get_clients({ bufnr = 0 }) == 1
  end)
  return vim.lsp.get_clients({ bufnr = 0 })[1]
end

local function go_to(pattern)
  vim.cmd('normal! gg0')
  assert(vim.fn.search(pattern, 'c') > 0, pattern)
end

local function ask(client, method)
  local params = vim.lsp.util.make_position_params(0, client.offset_encoding)
  return assert(assert(client:request_sync(method, params, 60000, 0)).result, method)
end

local function errors()
  return vim.diagnostic.get(0, { severity = vim.diagnostic.severity.ERROR })
end

local function jump_to_definition(file)
  vim.lsp.buf.definition()
  wait_for(file, function()
    return vim.fn.expand('%:t') == file
  end)
end

local function text_after_cursor()
  return vim.api.nvim_get_current_line():sub(vim.fn.col('.'))
end

local function colour_at(pattern)
  go_to(pattern)
  return vim.fn.synIDattr(vim.fn.synID(vim.fn.line('.'), vim.fn.col('.'), 1), 'name')
end

local scenarios = {}

function scenarios.filetypes()
  vim.lsp.enable('fgd_lsp', false)
  for file, filetype in pairs({ ['mod.fgd'] = 'fgd', ['room.vmf'] = 'vmf', ['level.map'] = 'quake-map' }) do
    vim.cmd.edit(file)
    equal(vim.bo.filetype, filetype)
    equal(vim.bo.commentstring, '// %s')
  end
  for _, file in ipairs({ 'linker.map', 'bundle.map' }) do
    vim.cmd.edit(file)
    equal(vim.bo.filetype, 'map')
  end
end

function scenarios.editing()
  vim.lsp.enable('fgd_lsp', false)
  vim.cmd.edit('level.map')
  equal({ colour_at('origin'), colour_at('lamp') }, { 'quakeMapKey', 'quakeMapClass' })
  vim.cmd.edit('room.vmf')
  equal({ colour_at('entity'), colour_at('0 0 0') }, { 'vmfBlock', 'vmfValue' })
  vim.cmd.edit('mod.fgd')
  equal({ colour_at('@Point'), colour_at('A lamp') }, { 'fgdDirective', 'fgdString' })

  local tidy = { '@BaseClass = A', '[', '\ta(flags) = // [', '\t[', '\t\t1 : "["', '\t]', ']' }
  vim.api.nvim_buf_set_lines(0, 0, -1, true, vim.tbl_map(vim.trim, tidy))
  vim.cmd('normal! gg=G')
  equal(vim.api.nvim_buf_get_lines(0, 0, -1, true), tidy)
end

function scenarios.features()
  local client = open_with_server('mod.fgd')
  equal(client.root_dir, vim.fn.getcwd())

  go_to('Named')
  local column = vim.fn.col('.') - 1
  vim.cmd('normal! cwNam')
  wait_for('a diagnostic', function()
    return #errors() == 1
  end)
  local found = errors()[1]
  equal({ found.code, found.lnum, found.col, found.end_col }, { 'unknown-base', 2, column, column + 3 })

  go_to([[Nam\zs)]])
  local completions = ask(client, 'textDocument/completion')
  local item = assert(vim.iter(completions.items or completions):find(function(candidate)
    return candidate.label == 'Named'
  end))
  vim.lsp.util.apply_text_edits({ item.textEdit }, vim.api.nvim_get_current_buf(), client.offset_encoding)
  wait_for('the diagnostic to clear', function()
    return #errors() == 0
  end)

  go_to([[base(\zsNamed)]])
  assert(ask(client, 'textDocument/hover').contents.value:find('Has a name'))
  jump_to_definition('base.fgd')
  equal(text_after_cursor(), 'Named : "Has a name"')
end

function scenarios.others()
  vim.fn.writefile({ 'editors = ["hamer"]' }, 'fgd-lsp.toml')
  open_with_server('mod.fgd')
  local mod = vim.api.nvim_get_current_buf()
  wait_for('the mistake in the configuration', function()
    return #vim.diagnostic.get(vim.fn.bufadd('fgd-lsp.toml')) == 1
  end)
  open_with_server('base.fgd')
  go_to('Named')
  vim.cmd('normal! cwCalled')
  wait_for('one error in the file that includes it', function()
    return #vim.diagnostic.get(mod, { severity = vim.diagnostic.severity.ERROR }) == 1
  end)
end

function scenarios.maps()
  for _, file in ipairs({ 'level.map', 'room.vmf' }) do
    local client = open_with_server(file)
    go_to('lamp')
    assert(ask(client, 'textDocument/hover').contents.value:find('A lamp'))
    jump_to_definition('mod.fgd')
    equal(text_after_cursor(), 'lamp : "A lamp"')
  end
end

scenarios[arg[1]]()
print('passed ' .. arg[1])
