local debugger = require('notional.debugger')
local views = require('notional.views')

local M = {}

local commands = {
  debug = debugger.start,
  graph = views.graph,
  lastchange = debugger.last_change,
  lower = views.lower,
  page = require('notional.page').show,
  simplify = views.simplify,
  step = debugger.set_step_size,
}

local names = vim.tbl_keys(commands)
table.sort(names)

function M.run(line)
  local name, rest = line:match('^%s*(%S*)%s*(.-)%s*$')
  local ok, failure = false, ('there is no command %s; choose from %s'):format(name, table.concat(names, ', '))
  if commands[name] then
    ok, failure = pcall(commands[name], rest ~= '' and rest or nil)
  end
  if not ok then
    vim.notify('notional: ' .. failure, vim.log.levels.ERROR)
  end
end

function M.complete(line)
  local before, typed = line:match('(%S+)%s+(%S*)$')
  local words = before == 'step' and debugger.step_sizes or vim.startswith('Notional', before) and names or {}
  return vim.tbl_filter(function(word)
    return vim.startswith(word, typed)
  end, words)
end

return M
