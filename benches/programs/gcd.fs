: gcd-total { n -- total }
  0 n 1+ 1 do n 1+ 1 do
    i j begin dup while tuck mod repeat drop +
  loop loop ;
1800 gcd-total . cr bye
