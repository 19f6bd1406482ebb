return require('notional.lsp').config()
