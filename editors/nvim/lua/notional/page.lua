local debugger = require('notional.debugger')

local M = {}

--- Shows the machine in the browser: that of the debug session, or else a run of the current file.
function M.show()
  if debugger.session() then
    return debugger.request('notional/page', { host = 'browser' }, function(page)
      require('notional.browser').open(page.url)
    end)
  end
  -- In a terminal the program can ask for input, and closing the window stops the server.
  local command = { require('notional.options').binary(), 'view', '--', debugger.saved_program() }
  local folder = vim.fn.expand('%:p:h')
  vim.cmd('botright 8new')
  vim.fn.termopen(command, { cwd = folder })
  vim.bo.bufhidden = 'wipe'
end

return M
