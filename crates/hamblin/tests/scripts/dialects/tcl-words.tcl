a 2 pick # error: needs 3 values
a 0 pick # error: a level of 1 or more
a 1.0 roll # error: an integer for the level
a 99999999999999999999 roll # error: but the stack has 2
a over # error: needs 2 values
a b m clear # error: cannot find its mark

m a m b m clear 1 x 1.0 clear # stack: m a m 1

1 2 < 1 2 < + 1 2 > length {a b} {a  b} == {a b} a 1 lappend == # stack: 2 1 0 0

/two 2.50 def /two $ 2.5 == /two $ 1 + 1+3 sqrt # stack: 1 3.5 2.0

{1 2 +} sum # error: +
pear sqrt # error: pear
1 pear && # error: pear
1.5 2 % # error: 1.5
1 0 % # error: zero

{} sum {0x10 1} sum # stack: 0 17

{a   b} c lappend { a } b lappend {a "b} c lappend {} {} lappend # stack: {a   b c} {a b} {a "b c} {{}}

{a   b} 0 end lrange {a b c} -5 1 lrange {a b c} 2 1 lrange {} rest # stack: {a b} {a b} {} {}

1 6 .. dup rest dup rest x lappend y swons # stack: {1 2 3 4 5 6} {2 3 4 5 6} {y 3 4 5 6 x}

{a b} 0 nth {} first # stack: {} {}

{a b} x nth # error: x
{a b} x 1 lrange # error: x
{a "b} length # error: is never closed

{a {b c}} 1 0 /lindex tcl3 {a {b c}} {1 1} /lindex tcl2 {a b} end /lindex tcl2 # stack: b c b

{a d} 1 b c /linsert tcl4 {c} -3 a b /linsert tcl4 {a c} end-1 b /linsert tcl3 # stack: {a b c d} {a b c} {a b c}

{a {b c}} /join tcl1 {1 2} {} join 1 + 2 /+ 3 /expr tcl3 # stack: {a b c} 13 5

{} /rpn tcl1 {1 2 +} /rpn tcl1 4 /sq /rpn tcl2 # stack: {} 3 3 16 16

/exec tcl0 # error: only the functions close, concat
a b /llength tcl2 # error: `tcl2` cannot call `llength`, which takes 1 argument
a /join tcl2 # error: needs 3 values, but the stack has 2

a . 955 emit b /puts tcl1 -nonewline stdout c /puts tcl3 {x y} .s # prints: a λb\nc{} {} {x y}

stdin a /puts tcl2 # error: the channel `stdout`
a b c /puts tcl3 # error: -nonewline

# file note: héllo you\n
note open dup 2 /read tcl2 swap -nonewline over /read tcl2 swap dup read swap close # stack: hé {llo you} {} {}
file3 read # error: needs an open file
file3 close # error: needs an open file
note w /open tcl2 # error: the mode `r`
note open -1 /read tcl2 # error: a count of 0 or more
absent readfile # error: cannot read `absent`

# input: 1 2\n3\n
stdin read sum # stack: 6

a #b lappend dup 2 nth # stack: {a {#b}} #b
