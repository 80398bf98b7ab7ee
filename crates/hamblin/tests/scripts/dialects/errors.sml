1 { { 2 } # error: test:1:3: this `{` is never closed

1 2 } # error: test:1:5: this `}` closes nothing

1.0e999 # error: too large

7 * # error: test:1:3: `*` needs 2 values

exec # error: `exec` needs 1 value

1 2 < { } if # error: `if` needs 3 values

one 1 + # error: `+` needs a number

one one == # error: `==` needs a number

one one != # error: `!=` needs a number

1 2 < 1 + # error: `+` needs a number

1.5 0 / # error: division by zero

0 { } { } if # error: `if` needs the result of a comparison

1 2 < { } other if # error: `if` needs a list

word exec # error: `exec` needs a list

word head # error: `head` needs a list

word tail # error: `tail` needs a list

word length # error: `length` needs a list

two words merge # error: `merge` needs a list

{ } head # error: found an empty one

total 5 set # error: `set` needs a variable's name

5 total set totl get # error: test:1:18: unknown variable `totl` did you mean `total`?

for get # error: `std.sml load exec` defines it

{ } export # error: `export` has no parent environment

{ { ghost } export } exec # error: unknown variable `ghost`

{ ghost export } exec # error: `export` needs a list

absent.sml load # error: test:1:12: cannot read `absent.sml`

5 load # error: `load` needs a path

# file broken.sml: 1\n  {
broken.sml load # error: broken.sml:2:3: this `{` is never closed

std.sml load exec { a } 1 getitem get exec # error: test:1:39: `getitem` needs a list and an index in it

std.sml load exec { a } -1 getitem get exec # error: `getitem` needs a list and an index in it

std.sml load exec -1 factorial get exec # error: `factorial` needs a count of 0 or more

std.sml load exec k 1 2 { k get head } for get exec # error: test:1:33: `head` needs a list

std.sml load exec k one 2 { } for get exec # error: `for` needs a number
