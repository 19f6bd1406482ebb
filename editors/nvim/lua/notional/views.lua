-- Shows what the commands cfg, lower and simplify make of the current buffer. None of them runs it.
local options = require('notional.options')

local M = {}

local extensions = { python = '.py', lbl = '.lbl', matlab = '.m', aring = '.aa' }

-- Runs a command on the text as it is in the editor, saved or not. Neovim removes the folder when it exits.
local function output(...)
  local extension = extensions[require('notional.lsp').language(vim.bo.filetype)]
  if not extension then
    error('open a Python, MATLAB, Å or label program first', 0)
  end
  local folder, stem = vim.fn.tempname(), vim.fn.expand('%:t:r')
  local name = (stem == '' and 'unnamed' or stem) .. extension
  vim.fn.mkdir(folder)
  vim.fn.writefile(vim.api.nvim_buf_get_lines(0, 0, -1, true), folder .. '/' .. name)

  local printed = {}
  local function keep(_, lines, stream)
    printed[stream] = lines
  end
  local job = vim.fn.jobstart(vim.list_extend({ options.binary(), ... }, { '--', name }), {
    cwd = folder,
    stdout_buffered = true,
    stderr_buffered = true,
    on_stdout = keep,
    on_stderr = keep,
  })
  if vim.fn.jobwait({ job })[1] ~= 0 then
    error((vim.trim(table.concat(printed.stderr or {}, '\n')):gsub('^notional: ', '')), 0)
  end
  table.remove(printed.stdout) -- what follows the last line end
  return printed.stdout, folder
end

local function show(filetype, lines)
  vim.cmd('rightbelow vnew | setlocal buftype=nofile bufhidden=wipe noswapfile nobuflisted nowrap')
  vim.api.nvim_buf_set_lines(0, 0, -1, true, lines)
  vim.bo.filetype = filetype
end

function M.lower()
  show('lbl', output('lower'))
end

function M.simplify()
  show('python', output('simplify'))
end

function M.graph()
  local lines, folder = output('cfg', '--format', 'svg')
  vim.fn.writefile(lines, folder .. '/graph.svg')
  require('notional.browser').open(folder .. '/graph.svg')
end

return M
