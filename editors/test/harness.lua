-- What the tests inside Neovim share.
local M = { notices = {}, opened = {} }

function M.await(what, condition)
  assert(vim.wait(60000, condition, 20), 'never saw ' .. what)
end

function M.holds(text, part)
  assert(text:find(part, 1, true), ('no %q in %q'):format(part, text))
end

function M.equal(got, wanted)
  assert(vim.deep_equal(got, wanted), ('got %s, wanted %s'):format(vim.inspect(got), vim.inspect(wanted)))
end

function M.text(buffer)
  return table.concat(vim.api.nvim_buf_get_lines(buffer or 0, 0, -1, true), '\n')
end

--- Sets the plugin up, runs pairs of a name and a function in order, and exits.
function M.run(scenarios)
  vim.o.swapfile = false
  vim.notify = function(message)
    table.insert(M.notices, message)
  end
  require('notional').setup({
    open = function(target)
      table.insert(M.opened, target)
    end,
  })
  local failed = false
  for _, scenario in ipairs(scenarios) do
    M.notices, M.opened = {}, {}
    local ok, failure = xpcall(scenario[2], debug.traceback)
    io.stdout:write(ok and 'ok ' or 'FAILED ', scenario[1], '\n')
    if not ok then
      failed = true
      io.stdout:write(failure, '\n', table.concat(M.notices, '\n'), '\n')
    end
    vim.cmd('silent! only! | silent! %bwipeout!')
  end
  io.stdout:write(failed and '' or 'all seen\n')
  vim.cmd(failed and 'cquit 1' or 'qall!')
end

return M
