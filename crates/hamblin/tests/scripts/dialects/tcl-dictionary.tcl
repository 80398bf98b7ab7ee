/a {x   y} def /a $ /b 0x10 def /b $ b /c {} def c /c $ # stack: {x   y} 0x10 0x10 {}

/broken {a "b} def /broken $ # stack: {a "b}
broken # error: is never closed

/absent $ # error: needs the name of a defined word
/absent 1 incr # error: needs the name of a defined word

/n 0 def 1 1 50 {//n swap incr} for n /n 0.5 incr n # stack: 1275 1275.5

/size /length $ def /length {size 1 +} def {a b} length # stack: 3

/plus /+ $ def 1 2 plus # stack: 3

/* /+ def 5 sq # stack: 10

/f {1 a b if} def f /if {drop drop} def f # stack: a 1

/f {1 1 2 {x} for} def f /for /drop def f # stack: 1 x 2 x 1 1 2

/f {1 2 < a b if} def f /< /> def f # stack: a b

/f {2 3 +} def f /3 30 def f # stack: 5 32

1 1 3 {2 < a b if /< /> def} for # stack: a b a

1 1 3 {a b if /if {drop drop} def} for # stack: a 2 3

1 1 3 {7 /7 3 pick def /for {} def} for # stack: 1 7 2 1 3 2

/v 1 def 1 1 6 {odd {//v {a b} def} {//v 2 def} if v} for # stack: a b 2 a b 2 a b 2

{tcl truth} {drop 0} def 1 dup drop a b if {tcl truth} $ tcl-call # stack: a {drop 0} tcl-call

/f {a b c 3 roll 2 pick} def f /3 2 def f # stack: b c a c a c b c

a b c d e f g h i j 010 pick # stack: a b c d e f g h i j c
