# Only plain integers and decimals are numbers.
007 -2 .5 3. 1.5e3 -0.0 # stack: 7 -2 0.5 3.0 1500.0 -0.0

1e3 1/2 0x1f 1_0 1.0_1 2f 1.5f +4 1.2.3 . -. ~body # stack: '1e3' '1/2' '0x1f' '1_0' '1.0_1' '2f' '1.5f' '+4' '1.2.3' '.' '-.' '~body'

true Throw dup {a{}{b}}c # stack: 'true' 'Throw' 'dup' ['a', [], ['b']] 'c'

it's "so" '" a\b é # stack: "it's" '"so"' '\'"' 'a\\b' 'é'

1.0e16 1.0e15 0.0001 0.00001 0.1 0.2 + # stack: 1e+16 1000000000000000.0 0.0001 1e-05 0.30000000000000004

9 -4 / -9 4 / -9 4.0 / 9.0 4 / 9.0 3 / # stack: -3 -3 -2.25 2.25 3.0

9223372036854775807 1 + duplicate 3 / # stack: 9223372036854775808 3074457345618258602

2 2.0 == 2 2.5 >= # stack: True False

{ 6 } { 7 * } merge exec { x 1 2 + } tail exec # stack: 42 3

{ 1 2 3 4 5 6 } l set l get tail { 7 } merge l get # stack: [2, 3, 4, 5, 6, 7] [1, 2, 3, 4, 5, 6]

{ yes } t set 1 2 < t get { no } if 1 2 > f set f get { yes } { no } if # stack: 'yes' 'no'

# Names may be computed, and long.
{ a-rather-long-name } head n set 5 n get set n get get a-rather-long-name get # stack: 5 5

1 a set { 2 b set 3 a set 4 c set { c a c } export 5 a set } exec a get c get vars # stack: 3 4 ['a', 'c']

1 a set { { { a } export } exec vars } exec # stack: ['a']

1 1 == { 2 a set { a } export } { } if a get # stack: 2

# An error ends the environments that were open.
1 a set { 2 a set 1 0 / } exec # error: division by zero
a get vars # stack: 1 ['a']

1 { 2 { 3 exit } exec 4 } exec 5 # stack: 1 2 3

1 z set x { { k } a set trace } exec # prints: stack: ['x']\na = ['k']\nz = 1

# input: 12\n 2.5 \n1/2\ntwo words\n
read read read read # stack: 12 2.5 '1/2' 'two words'
read # error: `read` needs a line, but the input has ended

# file twice.sml: { 2 * } twice set\n{ twice } export
twice.sml load exec 21 twice get exec # stack: 42
