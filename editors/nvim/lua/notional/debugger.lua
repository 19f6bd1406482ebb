local options = require('notional.options')

local M = {}

M.step_sizes = { 'line', 'expression', 'label', 'microcode' }

local name = 'Notional: this file'

local function configuration(filetype, fields)
  local subset = filetype == 'python' and options.current.settings.subset or nil
  local own = { type = 'notional', request = 'launch', name = name, subset = subset }
  return vim.tbl_extend('force', own, fields, options.current.launch)
end

--- Adds the adapter, and a configuration after those that each file type already has. Returns nvim-dap, if installed.
function M.register()
  local installed, dap = pcall(require, 'dap')
  if not installed then
    return nil
  end
  dap.adapters.notional = { type = 'executable', command = options.binary(), args = { 'dap' } }
  for _, filetype in ipairs(options.current.filetypes) do
    local list = vim.tbl_filter(function(known)
      return known.name ~= name
    end, dap.configurations[filetype] or {})
    table.insert(list, configuration(filetype, { program = '${file}' }))
    dap.configurations[filetype] = list
  end
  return dap
end

--- Saves the current buffer, and returns its path.
function M.saved_program()
  local path = vim.api.nvim_buf_get_name(0)
  if path == '' or vim.bo.buftype ~= '' then
    error('open a program that has a file name first', 0)
  end
  vim.cmd('silent update')
  return path
end

function M.start()
  local dap = M.register() or error('debugging needs the plugin nvim-dap', 0)
  local program, buffer = M.saved_program(), vim.api.nvim_get_current_buf()
  local breakpoints = require('dap.breakpoints').get(buffer)[buffer] or {}
  dap.run(configuration(vim.bo.filetype, { program = program, stopOnEntry = #breakpoints == 0 }))
end

--- The current session of nvim-dap, if it is ours.
function M.session()
  local session = package.loaded.dap and require('dap').session()
  return session and session.config.type == 'notional' and session or nil
end

--- Sends a request, and reports a refusal.
function M.request(command, arguments, on_success)
  local session = M.session() or error('start the program first, with :Notional debug', 0)
  session:request(command, arguments, vim.schedule_wrap(function(failure, answer)
    if failure then
      vim.notify('notional: ' .. failure.message, vim.log.levels.ERROR)
    elseif on_success then
      on_success(answer)
    end
  end))
end

function M.set_step_size(size)
  M.request('notional/stepSize', { size = size or '' }, function(answer)
    vim.notify('notional: stepping by ' .. answer.size)
  end)
end

function M.last_change(expression)
  local frame = (M.session() or {}).current_frame
  expression = expression or vim.fn.expand('<cword>')
  M.request('notional/lastChange', { expression = expression, frameId = frame and frame.id })
end

return M
