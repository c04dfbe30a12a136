if exists('b:current_syntax')
  finish
endif

syntax match vmfBlock /\<\h\w*/
syntax match vmfKey /"[^"]*"/ nextgroup=vmfValue skipwhite
syntax match vmfKey /\c"classname"/ nextgroup=vmfClass skipwhite
syntax match vmfValue /"[^"]*"/ contained
syntax match vmfClass /"[^"]*"/ contained
syntax match vmfComment +//.*+

highlight default link vmfBlock Keyword
highlight default link vmfKey Identifier
highlight default link vmfValue String
highlight default link vmfClass Type
highlight default link vmfComment Comment

let b:current_syntax = 'vmf'
