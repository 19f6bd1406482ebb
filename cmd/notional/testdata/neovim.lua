-- Does what examples/closure.py invites its reader to do.
local function ask(method, params)
  local _, reply = next((assert(vim.lsp.buf_request_sync(0, 'textDocument/' .. method, params, 30000))))
  return assert(reply.result, vim.inspect(reply))
end

local function errors()
  return vim.diagnostic.get(0, { severity = vim.diagnostic.severity.ERROR })
end

local function await(what, condition)
  assert(vim.wait(30000, condition), 'never saw ' .. what)
end

local function attached()
  local _, client = next((vim.lsp.get_clients or vim.lsp.get_active_clients)())
  return client and client.initialized and client
end

local ok, failure = pcall(function()
  await('the server', attached)
  local encoding = attached().offset_encoding
  vim.fn.search('count += step')
  local hover = ask('hover', vim.lsp.util.make_position_params(0, encoding)).contents.value
  assert(hover:find('bump → outer', 1, true), hover)

  vim.cmd('global/nonlocal count/delete')
  await('an error', function() return #errors() > 0 end)
  local found = errors()[1]
  assert(vim.fn.getline(found.lnum + 1):find('count += step', 1, true), vim.inspect(found))

  vim.api.nvim_win_set_cursor(0, { found.lnum + 1, found.col })
  local params = vim.lsp.util.make_range_params(0, encoding)
  params.context = { diagnostics = {} }
  vim.lsp.util.apply_workspace_edit(ask('codeAction', params)[1].edit, encoding)
  assert(vim.fn.search('^        nonlocal count$') > 0, 'the fix added no nonlocal')
  await('the error go', function() return #errors() == 0 end)

  -- Neovim 0.7 gives an unnamed buffer's diagnostics to some other buffer, so ask for a hover.
  vim.cmd('enew! | call setline(1, "nowhere") | setfiletype python')
  hover = ask('hover', vim.lsp.util.make_position_params(0, encoding)).contents.value
  assert(hover:find('not found', 1, true), hover)
end)
print(ok and 'all seen' or failure)
vim.cmd(ok and 'qall!' or 'cquit 1')
