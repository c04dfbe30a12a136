" Basic colours. The server's semantic tokens refine them.
if exists('b:current_syntax')
  finish
endif

syntax case ignore
syntax match fgdNumber /-\=\<\d\+\%(\.\d*\)\=\>/
syntax match fgdDirective /[@#]\h\w*/
syntax match fgdKeyword /^\s*\zs\%(input\|output\)\ze\s\+\w/
syntax match fgdKeyword /\<\%(readonly\|report\)\>\%(\s*(\)\@!/
syntax match fgdCall /\<\h\w*\ze\s*\%(\[[^]"]*\]\)\=(/
" A string ends with its line, so that an unclosed one spoils nothing else. A backslash before
" the quote that ends a field belongs to a path.
syntax region fgdString start=/"/ skip=/\\\\\|\\"\%(\s*$\|\s\+:\)\@!/ end=/"/ end=/$/
syntax match fgdComment +//.*+ contains=@Spell

highlight default link fgdNumber Number
highlight default link fgdDirective Keyword
highlight default link fgdKeyword Keyword
highlight default link fgdCall Identifier
highlight default link fgdString String
highlight default link fgdComment Comment

let b:current_syntax = 'fgd'
