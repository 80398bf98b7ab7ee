300000 constant n
n cells allocate throw constant xs
: x ( i -- address ) cells xs + ;
: sift { item hole size -- }
  hole begin dup 2* 1+ dup size < while
    dup 1+ size < if dup x @ over 1+ x @ < if 1+ then then
    dup x @ item > while
    dup x @ rot x !
  repeat then drop item swap x ! ;
: heapsort ( -- )
  0 n 2/ 1- do i x @ i n sift -1 +loop
  1 n 1- do i x @  0 x @ i x !  0 i sift -1 +loop ;
: scatter ( -- ) 1 n 0 do 48271 * 2147483647 mod dup i x ! loop drop ;
: checksum ( -- hash ) 0 n 0 do 31 * i x @ + 1000003 mod loop ;
scatter heapsort checksum . cr bye
