local M = {}

local defaults = {
  filetypes = { 'python', 'lbl', 'matlab', 'octave', 'aring' },
  settings = vim.empty_dict(),
  launch = {},
  scope_colors = true,
  mark_owner = true,
}

local types = {
  path = 'string',
  filetypes = 'table',
  settings = 'table',
  launch = 'table',
  scope_colors = 'boolean',
  mark_owner = 'boolean',
  open = 'function',
}

M.current = defaults

function M.set(options)
  for name, value in pairs(options) do
    if not types[name] then
      error(('notional: there is no option %s; see :help notional-options'):format(name), 0)
    elseif type(value) ~= types[name] then
      error(('notional: option %s must be a %s'):format(name, types[name]), 0)
    end
  end
  M.current = vim.tbl_extend('force', defaults, options)
end

--- The user's choice of program, else the one in the archive or clone that holds the plugin, else the one on PATH.
function M.binary()
  if M.current.path then
    return (M.current.path:gsub('^~', vim.fn.expand('~')))
  end
  local this_file = vim.fn.resolve(vim.fn.fnamemodify(debug.getinfo(1, 'S').source:sub(2), ':p'))
  local beside = vim.fn.fnamemodify(this_file, ':h:h:h:h:h') .. '/bin/notional'
  return vim.fn.executable(beside) == 1 and vim.fn.exepath(beside) or 'notional'
end

return M
