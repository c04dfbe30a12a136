if exists('b:did_indent')
  finish
endif
let b:did_indent = 1

setlocal indentexpr=s:Indent() indentkeys=o,O,0],0},0),!^F
let b:undo_indent = 'setlocal indentexpr< indentkeys<'

function! s:Indent() abort
  let previous = prevnonblank(v:lnum - 1)
  let code = substitute(getline(previous), '"[^"]*"\|//.*', '', 'g')
  let opens = code =~# '[[({]\s*$'
  let closes = getline(v:lnum) =~# '^\s*[])}]'
  return max([0, indent(previous) + (opens - closes) * shiftwidth()])
endfunction
