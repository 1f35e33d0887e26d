autocmd BufRead,BufNewFile *.fir setfiletype fir
