if vim.fn.has('nvim-0.7') == 0 then
  return
end

vim.api.nvim_create_user_command('Notional', function(call)
  require('notional.commands').run(call.args)
end, {
  nargs = '+',
  desc = 'See what a program means and what it does',
  complete = function(_, line, column)
    return require('notional.commands').complete(line:sub(1, column))
  end,
})
