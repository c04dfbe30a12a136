vim.bo.commentstring = '// %s'
vim.bo.comments = '://'
vim.bo.include = [[\c^\s*@include]]
vim.b.undo_ftplugin = 'setlocal commentstring< comments< include<'
