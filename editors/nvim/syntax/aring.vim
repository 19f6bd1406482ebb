if exists('b:current_syntax')
  finish
endif

syntax keyword aringStatement if else for foreach in while do match case when return break continue yield
syntax keyword aringStatement as is try catch throw using from new class enum interface namespace
syntax keyword aringModifier const public private protected internal external static abstract sealed tagged
syntax keyword aringModifier virtual override operator
syntax keyword aringType var void Any int float double char bool string object
syntax keyword aringType short long ushort uint ulong byte sbyte
syntax keyword aringConstant true false null this base
syntax match aringNumber /\<\d\+\%(\.\d\+f\?\)\?\>/
syntax region aringString start=/\z(["']\)/ skip=/\\./ end=/\z1\|$/
syntax match aringComment "//.*" contains=@Spell

highlight default link aringStatement Statement
highlight default link aringModifier StorageClass
highlight default link aringType Type
highlight default link aringConstant Constant
highlight default link aringNumber Number
highlight default link aringString String
highlight default link aringComment Comment

let b:current_syntax = 'aring'
