" Highlights FIR's notation.

if exists('b:current_syntax')
  finish
endif

syntax iskeyword @,48-57,_,39,192-255
syntax keyword firKeyword let rec in data with forall ifix sop wrap unwrap error constr case con
syntax keyword firType integer bytestring string unit bool list pair array value bls12_381_G1_element bls12_381_G2_element bls12_381_mlresult
syntax keyword firBoolean true false
" `type` is a keyword only where it starts an alias.
syntax match firKeyword /\<type\>\ze\s\+\k\+[^:]*=/
syntax match firUpperName /\<\u\k*/
syntax match firOperator "/\\\|\\\|->\|=>\|::\|\~\|[λΛ∀→⇒]"
syntax match firNumber /-\?\<\d\+\>/
syntax match firBytes /#\x*\|\<0x\x*/
syntax match firQuotedName /`[^`]*`/
syntax region firString start=/"/ skip=/\\./ end=/"/
syntax match firComment "\(//\|--\).*" contains=@Spell

highlight default link firKeyword Keyword
highlight default link firType Type
highlight default link firUpperName Type
highlight default link firBoolean Boolean
highlight default link firOperator Operator
highlight default link firNumber Number
highlight default link firBytes Number
highlight default link firQuotedName Identifier
highlight default link firString String
highlight default link firComment Comment

let b:current_syntax = 'fir'
