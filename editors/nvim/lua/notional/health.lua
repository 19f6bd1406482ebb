local options = require('notional.options')

local M = {}

local function report(kind, ...)
  local health = vim.health or require('health')
  local say = health[kind] or health['report_' .. kind]
  say(...)
end

local function check_binary()
  local binary = options.binary()
  if vim.fn.executable(binary) == 0 then
    return report('error', 'cannot find ' .. binary, { 'Put notional on your PATH, or give setup() its path.' })
  end
  local version = vim.trim(vim.fn.system({ binary, '--version' }))
  if vim.v.shell_error ~= 0 then
    return report('error', binary .. ' does not run: ' .. version, { 'Install the build for this platform.' })
  end
  report('ok', ('%s (%s)'):format(version, vim.fn.exepath(binary)))
end

local function check_server()
  local attached = vim.tbl_filter(require('notional.lsp').client, vim.api.nvim_list_bufs())
  if #attached > 0 then
    report('ok', ('the server is attached to %d buffer%s'):format(#attached, #attached == 1 and '' or 's'))
  else
    local filetypes = table.concat(options.current.filetypes, ', ')
    report('info', 'the server is attached to no buffer. After setup(), it attaches to: ' .. filetypes)
  end
  if vim.fn.has('nvim-0.10') == 0 then
    report('warn', 'scope colours need Neovim 0.9, and inlay hints 0.10')
  end
end

local function check_debugger()
  local installed, dap = pcall(require, 'dap')
  if not installed then
    report('warn', 'nvim-dap is not installed, so there is no debugger', { 'Install mfussenegger/nvim-dap.' })
  elseif dap.adapters.notional then
    report('ok', 'the debugger is registered with nvim-dap')
  else
    report('warn', 'the debugger is not registered with nvim-dap', { 'Call require("notional").setup().' })
  end
end

function M.check()
  report('start', 'notional')
  check_binary()
  check_server()
  check_debugger()
end

return M
