" Neovim tells MATLAB from Objective-C by itself, so .m is left to it.
autocmd BufNewFile,BufRead *.lbl setfiletype lbl
autocmd BufNewFile,BufRead *.aa setfiletype aring
