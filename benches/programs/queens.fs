create placed 16 cells allot
: safe { row column -- flag }
  row 0 ?do
    placed i cells + @ column -
    dup 0= swap abs row i - = or if false unloop exit then
  loop true ;
: solutions { row n -- count }
  row n = if 1 exit then
  0 n 0 do
    row i safe if i placed row cells + !  row 1+ n recurse + then
  loop ;
0 11 solutions . cr bye
