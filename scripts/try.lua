-- The whole of Neovim's configuration during `make try`. It works from Neovim 0.7.
local root = vim.fn.fnamemodify(debug.getinfo(1, 'S').source:sub(2), ':p:h:h')
vim.opt.runtimepath:append(root .. '/editors/nvim')
require('notional').setup()

vim.o.number = true
vim.o.signcolumn = 'yes'
vim.o.laststatus = 2
vim.o.statusline = ' %t   K explain   gd definition   gn rename   ga fix   gm machine   :q! quit'
vim.diagnostic.config({ virtual_text = true })
if vim.lsp.inlay_hint then
  vim.lsp.inlay_hint.enable()
end

for keys, action in pairs({ K = 'hover', gd = 'definition', gn = 'rename', ga = 'code_action' }) do
  vim.keymap.set('n', keys, vim.lsp.buf[action])
end
vim.keymap.set('n', 'gm', '<Cmd>update | Notional page<CR>')
