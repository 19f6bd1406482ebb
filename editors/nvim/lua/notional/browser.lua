local M = {}

--- Opens a URL or a file outside Neovim. Where nothing can, as over SSH, it says what to open.
function M.open(target)
  local chosen = require('notional.options').current.open
  if chosen then
    return chosen(target)
  end
  local opener = { 'xdg-open', target }
  if vim.fn.has('win32') == 1 then
    opener = { 'rundll32', 'url.dll,FileProtocolHandler', target }
  elseif vim.fn.has('mac') == 1 then
    opener = { 'open', target }
  end
  local function on_exit(_, status)
    if status ~= 0 then
      vim.notify('notional: open ' .. target)
    end
  end
  if vim.fn.executable(opener[1]) == 1 then
    vim.fn.jobstart(opener, { detach = true, on_exit = on_exit })
  else
    on_exit(nil, 1)
  end
end

return M
