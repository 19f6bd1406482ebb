local M = {}

--- Attaches the language server, and registers the debugger if nvim-dap is installed.
---@param options table|nil see :help notional-options
function M.setup(options)
  require('notional.options').set(options or {})
  require('notional.lsp').enable()
  require('notional.scopes').enable()
  require('notional.debugger').register()
end

return M
