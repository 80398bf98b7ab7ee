0 a b if 0.0 a b if 0x0 a b if { 0 } a b if # stack: b b b b

no a b if {} a b if -1 a b if {0 0} a b if # stack: a a a a

/choose /if def no a b choose 0x0 a b choose 1 {1 2 +} x choose # stack: a b 3

a b if # error: needs 3 values

1 2 6.5 {} for 3 0 2 {} for 3 -1 2 {} for b 1 a {} for # stack: 1 3 5

/count /for def 1 2 6.5 {} count 3 0 2 {} count 1 0x2 3 {} count # stack: 1 3 5 1 3

9223372036854775807 1 9223372036854775808 {} for # stack: 9223372036854775807 9223372036854775808

1 0 2 {} for # error: `for` would never end
1 -1 2 {} dup drop for # error: `for` would never end
1.5 1 2 {} for # error: an integer to start from
1 1.0 2 {} for # error: an integer for its step
1 1 many {} for # error: a number to count up to

10 {1 2} {over} map # stack: 10 1 2 {10 10}

a b {1 2} /drop map # stack: {b a}

{1} /drop map # error: the stack is empty
{a "b} {} map # error: is never closed

{yes 0 off 2.5} {} filter {} {} map # stack: {yes 2.5} {}

{maybe} {} filter # error: maybe
{maybe} {} while # error: maybe

{2 3} {} map 4 lappend {+ +} concat eval # stack: 9

3 x {} primrec 0 y z primrec -2 {1 2 +} z primrec # stack: 3 2 1 x y 3

1.5 1 /* primrec # error: an integer to count down from
{tcl {exit}} eval # error: starts with `tcl`
