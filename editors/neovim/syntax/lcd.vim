if exists("b:current_syntax") | finish | endif
let b:current_syntax = "lcd"

syntax iskeyword @,48-57,_,'
syntax keyword lcdKeyword def rec assert var import let in ifz if then else case of observe
syntax keyword lcdType nat prob
syntax keyword lcdConstant zero coin uniform choose
syntax match lcdNumber /\<\d\+\%(\.\d*\)\=\%([eE][-+]\=\d\+\)\=/
syntax match lcdKeyword /[\\λ]/
syntax match lcdType /\<ι\>/
syntax match lcdOperator /\v<%(succ|pred|fix|Y|D|deriv|lin|proj[01]|inj[01]|theta|flip\d*)>|[πι][01₀₁]|θ|D%u0303/
syntax match lcdString /"[^"]*"/
syntax match lcdComment /--.*/ contains=@Spell

highlight default link lcdKeyword Keyword
highlight default link lcdType Type
highlight default link lcdConstant Constant
highlight default link lcdNumber Number
highlight default link lcdOperator Function
highlight default link lcdString String
highlight default link lcdComment Comment
