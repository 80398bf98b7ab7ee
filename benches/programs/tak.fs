: tak { x y z -- n }
  y x < if x 1- y z recurse  y 1- z x recurse  z 1- x y recurse  recurse else z then ;
27 19 10 tak . cr bye
