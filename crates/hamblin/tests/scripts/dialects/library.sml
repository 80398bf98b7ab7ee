std.sml load exec vars # stack: ['for', 'getitem', 'factorial', 'test']

# Both sides of a run of sixteen passes.
std.sml load exec
{ last set 0 k 1 last get { k get + } for get exec } total set
n 0 2 { n get total get exec } for get exec
n 15 17 { n get total get exec } for get exec
n 32 33 { n get total get exec } for get exec # stack: 0 1 3 120 136 153 528 561

std.sml load exec k -1.5 1 { k get } for get exec # stack: -1.5 -0.5 0.5

# A pass sees what earlier ones exported, but the caller does not.
std.sml load exec 0 sum set
0 k 1 40 { throw sum get k get + duplicate sum set { sum } export } for get exec sum get # stack: 820 0

std.sml load exec k 1 40 { k get duplicate 14 + k set { k } export } for get exec # stack: 1 16 31

std.sml load exec 1 body set 2 ~body set 3 ~last set
~name 4 4 { body get ~body get ~last get ~name get vars } for get exec # stack: 1 2 3 4 []

std.sml load exec k 1 1 { trace } for get exec k get # error: unknown variable `k`

std.sml load exec { a b c d e f g h i j } l set
n 7 9 { l get n get getitem get exec } for get exec # stack: 'h' 'i' 'j'

std.sml load exec n 0 4 { n get factorial get exec } for get exec # stack: 1 1 2 6 24

std.sml load exec test get exec # prints: Test

# file std.sml: mine
std.sml load # stack: ['mine']
