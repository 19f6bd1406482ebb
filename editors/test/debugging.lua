local dap = require('dap')
local h = require('harness')

local anothers = { type = 'python', request = 'launch', name = 'Another debugger' }
dap.configurations.python = { anothers }

local function stops_at(line)
  h.await('a stop at line ' .. line, function()
    local frame = dap.session() and dap.session().current_frame
    return frame ~= nil and frame.line == line
  end)
end

local function value_of(expression)
  local value
  local arguments = { expression = expression, frameId = dap.session().current_frame.id, context = 'watch' }
  dap.session():request('evaluate', arguments, function(failure, answer)
    value = failure and failure.message or answer.result
  end)
  h.await('the value of ' .. expression, function() return value ~= nil end)
  return value
end

local function notice()
  h.await('a notice', function() return #h.notices > 0 end)
  return table.remove(h.notices)
end

-- A scenario in a session that has stopped at a line of a file.
local function debugging(name, file, line, body)
  return { name, function()
    vim.cmd(('edit +%d %s'):format(line, file))
    if line > 1 then
      dap.set_breakpoint()
    end
    vim.cmd('Notional debug')
    local ok, failure = xpcall(body, debug.traceback)
    dap.terminate()
    h.await('the end', function() return dap.session() == nil end)
    require('dap.breakpoints').clear()
    assert(ok, failure)
  end }
end

local scenarios = {
  { 'our configuration comes once, after the others', function()
    require('notional.debugger').register()
    h.equal(dap.configurations.python, {
      anothers,
      { type = 'notional', request = 'launch', name = 'Notional: this file', program = '${file}' },
    })
  end },

  debugging('with no breakpoint it stops at once', 'total.py', 1, function()
    stops_at(1)
    dap.step_over()
    stops_at(2)
    vim.cmd('Notional step label')
    h.holds(notice(), 'stepping by label')
    vim.cmd('Notional step huge')
    h.holds(notice(), 'microcode')
  end),

  debugging('it steps back, and to a last change', 'total.py', 5, function()
    stops_at(5)
    h.equal(value_of('total'), '7')
    dap.step_back()
    stops_at(4)
    vim.fn.search('total', 'b')
    vim.cmd('Notional lastchange')
    stops_at(3)
    h.equal(value_of('"other" in globals()'), 'False')
  end),

  debugging('it debugs MATLAB', 'squares.m', 6, function()
    stops_at(6)
    h.equal(value_of('total'), '14')
  end),

  debugging('it debugs Å', 'blocks.aa', 5, function()
    stops_at(5)
    h.equal(value_of('total'), '1')
  end),

  debugging('the page of the session is served on this machine', 'total.py', 1, function()
    stops_at(1)
    vim.cmd('Notional page')
    h.await('an address', function() return #h.opened > 0 end)
    local address, path = h.opened[1]:match('^http://(127%.0%.0%.1:%d+)(/.*)$')
    local reply = ''
    local connection = vim.fn.sockconnect('tcp', address, {
      on_data = function(_, lines) reply = reply .. table.concat(lines, '\n') end,
    })
    vim.fn.chansend(connection, ('GET %s HTTP/1.0\r\nHost: %s\r\n\r\n'):format(path, address))
    h.await('the page', function() return reply:find('</html>') ~= nil end)
    h.holds(reply, 'aria-label="Timeline"')
  end),
}

if vim.env.NVIM_DAP then
  table.insert(scenarios, debugging('input() reads from a terminal', 'greet.py', 3, function()
    local terminal
    h.await('the prompt', function()
      terminal = vim.tbl_filter(function(buffer)
        return vim.bo[buffer].buftype == 'terminal' and h.text(buffer):find('Name:') ~= nil
      end, vim.api.nvim_list_bufs())[1]
      return terminal ~= nil
    end)
    vim.fn.chansend(vim.bo[terminal].channel, 'Ada\r')
    stops_at(3)
    h.equal(value_of('greeting'), "'Hello, Ada'")
  end))
end

h.run(scenarios)
