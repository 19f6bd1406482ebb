-- The whole of Neovim's configuration during `make try`. It works from Neovim 0.7.
vim.o.number = true
vim.o.signcolumn = 'yes'
vim.o.laststatus = 2
vim.o.statusline = ' %t   K explain   gd definition   gr references   gn rename   ga fix   :q! quit'
vim.diagnostic.config({ virtual_text = true })

local config = { name = 'notional', cmd = { 'notional', 'lsp' }, root_dir = vim.fn.getcwd() }
local client

vim.api.nvim_create_autocmd('FileType', {
  pattern = 'python',
  callback = function(event)
    if vim.lsp.start then
      vim.lsp.start(config)
    else
      client = client or vim.lsp.start_client(config)
      vim.lsp.buf_attach_client(event.buf, client)
    end
    local actions = { K = 'hover', gd = 'definition', gr = 'references', gn = 'rename', ga = 'code_action' }
    for keys, action in pairs(actions) do
      vim.keymap.set('n', keys, function() vim.lsp.buf[action]() end, { buffer = event.buf })
    end
  end,
})
