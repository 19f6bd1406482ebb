std = 'luajit'
globals = { 'vim' }
exclude_files = { '.tools', '**/node_modules' }
