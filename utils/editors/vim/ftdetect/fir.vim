" Vim takes this extension for FIRRTL, so its choice is overridden.
autocmd BufRead,BufNewFile *.fir set filetype=fir
