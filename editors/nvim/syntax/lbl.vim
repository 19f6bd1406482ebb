if exists('b:current_syntax')
  finish
endif

syntax keyword lblStatement def return raise catch pass if not
syntax keyword lblStatement goto nextgroup=lblTarget skipwhite
syntax keyword lblConstant None True False
syntax match lblNumber /\<\d\+\%(\.\d\+\)\?\>/
syntax match lblLabel /^\s*\w\+\s*:\s*\%(\*\|\w\+\)\s*:/
syntax match lblTarget /\w\+/ contained
syntax region lblString start=/\z(["']\)/ skip=/\\./ end=/\z1\|$/
syntax match lblComment /#.*/ contains=@Spell

highlight default link lblStatement Statement
highlight default link lblConstant Constant
highlight default link lblNumber Number
highlight default link lblLabel Special
highlight default link lblTarget lblLabel
highlight default link lblString String
highlight default link lblComment Comment

let b:current_syntax = 'lbl'
