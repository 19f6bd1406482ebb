setlocal commentstring=//\ %s comments=:// cindent
let b:undo_ftplugin = 'setlocal commentstring< comments< cindent<'
