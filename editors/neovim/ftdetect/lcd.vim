autocmd BufRead,BufNewFile *.lcd setfiletype lcd
