local h = require('harness')

local function client()
  h.await('the server', function()
    local attached = require('notional.lsp').client(0)
    return attached ~= nil and attached.initialized == true
  end)
  return require('notional.lsp').client(0)
end

local function ask(method, params)
  params = params or vim.lsp.util.make_position_params(0, client().offset_encoding)
  local _, reply = next((assert(vim.lsp.buf_request_sync(0, 'textDocument/' .. method, params, 60000))))
  return assert(reply.result, vim.inspect(reply))
end

local function errors()
  return vim.diagnostic.get(0, { severity = vim.diagnostic.severity.ERROR })
end

local function highlight_of(text)
  assert(vim.fn.search(text, 'cw') > 0, text)
  return vim.fn.synIDattr(vim.fn.synID(vim.fn.line('.'), vim.fn.col('.'), 1), 'name')
end

h.run({
  { 'a name is explained, and its owner marked', function()
    vim.cmd('edit closure.py')
    vim.fn.search('count += step')
    h.holds(ask('hover').contents.value, 'bump → outer')

    vim.cmd('doautocmd CursorMoved')
    local namespace, places = vim.api.nvim_get_namespaces()['notional.owner'], {}
    h.await('the marks', function() return #vim.api.nvim_buf_get_extmarks(0, namespace, 0, -1, {}) > 0 end)
    for _, mark in ipairs(vim.api.nvim_buf_get_extmarks(0, namespace, 0, -1, {})) do
      table.insert(places, { mark[2] + 1, mark[3] + 1 })
    end
    h.equal(places, { { 4, 1 }, { 5, 5 }, { 9, 9 } })

    if vim.lsp.semantic_tokens then
      h.await('the colours', function() return #(vim.lsp.semantic_tokens.get_at_pos() or {}) > 0 end)
      assert(vim.lsp.semantic_tokens.get_at_pos()[1].modifiers.captured)
      assert(vim.api.nvim_get_hl(0, { name = '@lsp.mod.captured.python', link = false }).italic)
    end
  end },

  { 'a mistake is found, and mended by a quick fix', function()
    vim.cmd('edit closure.py')
    local encoding = client().offset_encoding
    vim.cmd('global/nonlocal count/delete')
    h.await('an error', function() return #errors() > 0 end)
    local found = errors()[1]
    h.holds(vim.fn.getline(found.lnum + 1), 'count += step')

    vim.api.nvim_win_set_cursor(0, { found.lnum + 1, found.col })
    local params = vim.lsp.util.make_range_params(0, encoding)
    params.context = { diagnostics = {} }
    vim.lsp.util.apply_workspace_edit(ask('codeAction', params)[1].edit, encoding)
    h.holds(h.text(), '\n        nonlocal count\n')
    h.await('the error go', function() return #errors() == 0 end)
  end },

  { 'an unnamed buffer is a program too', function()
    vim.cmd('enew | call setline(1, "nowhere") | setfiletype python')
    h.holds(ask('hover').contents.value, 'not found')
  end },

  { 'the other languages are explained too', function()
    for file, name in pairs({ ['squares.m'] = 'total', ['blocks.aa'] = 'total', ['increment.lbl'] = 'two' }) do
      vim.cmd('edit ' .. file)
      vim.fn.search('(\\zs' .. name)
      h.holds(ask('hover').contents.value, name)
    end
  end },

  { 'Objective-C keeps its files', function()
    vim.cmd('edit Greeter.m')
    h.equal({ vim.bo.filetype, require('notional.lsp').client(0) }, { 'objc' })
  end },

  { 'label programs and Å are highlighted', function()
    vim.cmd('edit increment.lbl')
    h.equal(vim.tbl_map(highlight_of, { 'Prints', '^1', 'pass' }), { 'lblComment', 'lblLabel', 'lblStatement' })
    vim.cmd('edit blocks.aa')
    h.equal(vim.tbl_map(highlight_of, { 'inner', 'int', '14' }), { 'aringComment', 'aringType', 'aringNumber' })
  end },

  { 'the lowered program is that of the unsaved text', function()
    vim.cmd('edit total.py | call setline(1, "total = 1234")')
    vim.cmd('Notional lower')
    h.equal({ vim.bo.filetype, #vim.api.nvim_list_wins() }, { 'lbl', 2 })
    h.holds(h.text(), ': total = 1234')
  end },

  { 'a program is drawn as a graph, and simplified', function()
    vim.cmd('edit countdown.py')
    vim.cmd('Notional graph')
    h.holds(table.concat(vim.fn.readfile(h.opened[1])), 'left -= 1')
    vim.cmd('Notional simplify')
    h.holds(h.text(), '    left = left - 1\n    continue')
  end },

  { 'a wrong call gets the reason', function()
    vim.cmd('Notional lower')
    h.holds(h.notices[1], 'open a Python, MATLAB, Å or label program first')
    vim.cmd('Notional fly')
    h.holds(h.notices[2], 'there is no command fly; choose from debug, graph')
    vim.cmd('edit total.py | call setline(1, "total = (")')
    vim.cmd('Notional lower')
    h.holds(h.notices[3], 'was never closed')
    h.holds(select(2, pcall(require('notional').setup, { colour = true })), 'there is no option colour')
  end },

  { 'commands complete', function()
    h.equal(vim.fn.getcompletion('Notional l', 'cmdline'), { 'lastchange', 'lower' })
    h.equal(vim.fn.getcompletion('Notional step l', 'cmdline'), { 'line', 'label' })
  end },

  { 'there is help, and a health check', function()
    vim.cmd('edit closure.py')
    client()
    vim.cmd('silent checkhealth notional')
    for _, part in ipairs({ 'notional version', 'attached to 1 buffer', 'nvim-dap is not installed' }) do
      h.await(part, function() return h.text():find(part, 1, true) ~= nil end)
    end
    vim.cmd('help notional-options')
    h.holds(vim.fn.getline('.'), '*notional-options*')
  end },
})
