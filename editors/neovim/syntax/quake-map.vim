if exists('b:current_syntax')
  finish
endif

syntax match quakeMapNumber /\S\@1<![-+]\=[0-9.]\+\%([eE][-+]\=\d\+\)\=\S\@!/
syntax match quakeMapBlock /\<\%(patchDef\|brushDef\)\d\=\>/
syntax match quakeMapKey /"[^"]*"/ nextgroup=quakeMapValue skipwhite
syntax match quakeMapKey /"classname"/ nextgroup=quakeMapClass skipwhite
syntax match quakeMapValue /"\%(\\"\%(\s*$\)\@!\|[^"]\)*"/ contained
syntax match quakeMapClass /"[^"]*"/ contained
syntax match quakeMapComment +//.*\|^\s*;.*+

highlight default link quakeMapNumber Number
highlight default link quakeMapBlock Keyword
highlight default link quakeMapKey Identifier
highlight default link quakeMapValue String
highlight default link quakeMapClass Type
highlight default link quakeMapComment Comment

let b:current_syntax = 'quake-map'
