-- No package registry has nvim-dap, so this plays the part of it that the tests use, against the real adapter.
local breakpoints = require('dap.breakpoints')

local M = { adapters = {}, configurations = {} }
local current

local function connect(adapter, config, on_event)
  local session, callbacks, unread = { config = config }, {}, ''
  local function read(_, lines)
    unread = unread .. table.concat(lines, '\n')
    while true do
      local length, start = unread:match('^Content%-Length: (%d+)\r\n\r\n()')
      if not length or #unread < start + length - 1 then
        return
      end
      local message = vim.json.decode(unread:sub(start, start + length - 1))
      unread = unread:sub(start + length)
      if message.type == 'event' then
        on_event(session, message.event)
      elseif callbacks[message.request_seq] then
        callbacks[message.request_seq](not message.success and message or nil, message.body)
      end
    end
  end
  local job = vim.fn.jobstart({ adapter.command, unpack(adapter.args) }, { on_stdout = read })
  function session.request(_, command, arguments, callback)
    table.insert(callbacks, callback or false)
    local text = vim.json.encode({ seq = #callbacks, type = 'request', command = command, arguments = arguments })
    vim.fn.chansend(job, ('Content-Length: %d\r\n\r\n%s'):format(#text, text))
  end
  return session
end

function M.run(config)
  current = connect(M.adapters[config.type], config, function(session, event)
    if event == 'stopped' then
      session:request('stackTrace', { threadId = 1 }, function(_, trace)
        session.current_frame = trace.stackFrames[1]
      end)
    elseif event == 'terminated' then
      session:request('disconnect')
      current = nil
    end
  end)
  current:request('initialize', { adapterID = config.type })
  current:request('launch', config)
  for buffer, lines in pairs(breakpoints.get()) do
    current:request('setBreakpoints', { source = { path = vim.api.nvim_buf_get_name(buffer) }, breakpoints = lines })
  end
  current:request('configurationDone')
end

function M.session()
  return current
end

function M.set_breakpoint()
  breakpoints.get()[vim.api.nvim_get_current_buf()] = { { line = vim.fn.line('.') } }
end

for name, command in pairs({ step_over = 'next', step_back = 'stepBack', terminate = 'terminate' }) do
  M[name] = function()
    current:request(command, { threadId = 1 })
  end
end

return M
