/* Gathers the code that an ordinary run uses. The kernel maps a file in blocks of 64 KB or more, so
   scattered functions would make most of the binary resident. The patterns match mangled names and
   glibc's object files; what none of them matches stays in `.text`, and works as well from there.
   `valgrind --tool=callgrind --demangle=no` lists the functions of a run. */
SECTIONS {
  .text.common : {
    /* The C library: starting, memory, files, and the choice of routines for this processor. */
    *crt*.o(.text*) *libgcc_eh.a:unwind-dw2-fde*.o(.text*)
    */libc.a:libc[-_]*.o(.text*) */libc.a:init-*.o(.text*) */libc.a:dl-debug.o(.text*)
    */libc.a:dl-early*.o(.text*) */libc.a:dl-find*.o(.text*) */libc.a:dl-load.o(.text*)
    */libc.a:dl-origin.o(.text*) */libc.a:dl-reloc*.o(.text*) */libc.a:dl-support.o(.text*)
    */libc.a:dl-t*.o(.text*) */libc.a:elision-conf.o(.text*) */libc.a:ctype-info.o(.text*)
    */libc.a:errno-loc.o(.text*) */libc.a:*exit.o(.text*) */libc.a:*jmp.o(.text*) */libc.a:sig*.o(.text*)
    */libc.a:sysc*.o(.text*) */libc.a:malloc.o(.text*) */libc.a:*brk.o(.text*) */libc.a:m*map*.o(.text*)
    */libc.a:mprotect.o(.text*) */libc.a:getauxval.o(.text*) */libc.a:getenv.o(.text*)
    */libc.a:getline.o(.text*) */libc.a:getpagesize.o(.text*) */libc.a:getr[al]*.o(.text*)
    */libc.a:clock_gettime.o(.text*) */libc.a:open64*.o(.text*) */libc.a:close*.o(.text*)
    */libc.a:read.o(.text*) */libc.a:read_*.o(.text*) */libc.a:write.o(.text*) */libc.a:fstat*.o(.text*)
    */libc.a:poll.o(.text*) */libc.a:isatty.o(.text*) */libc.a:tcgetattr.o(.text*) */libc.a:file*.o(.text*)
    */libc.a:genops.o(.text*) */libc.a:iof[co][lp]*.o(.text*) */libc.a:iogetdelim.o(.text*)
    */libc.a:strops.o(.text*) */libc.a:isoc*_sscanf.o(.text*) */libc.a:vfscanf-*.o(.text*)
    */libc.a:pthread_attr_*.o(.text*) */libc.a:pthread_get*.o(.text*) */libc.a:pthread_mutex_*.o(.text*)
    */libc.a:pthread_self.o(.text*) */libc.a:*mem???.o(.text*) */libc.a:*mem????.o(.text*)
    */libc.a:mem*-avx*.o(.text*) */libc.a:mem*-evex*.o(.text*) */libc.a:st[rp]???.o(.text*)
    */libc.a:str????.o(.text*) */libc.a:str*case*.o(.text*) */libc.a:strchrnul.o(.text*)
    */libc.a:strcspn*.o(.text*) */libc.a:strlen-*.o(.text*) */libc.a:str*chr*-*.o(.text*)
    */libc.a:str*cmp-[ae]*.o(.text*) */libc.a:strstr-*.o(.text*) */libc.a:strtoul_l.o(.text*)
    */libc.a:wcs*len.o(.text*)
    */libm*.a:e_asin.o(.text*) */libm*.a:e_atan2.o(.text*) */libm*.a:e_exp.o(.text*) */libm*.a:e_log.o(.text*)
    */libm*.a:e_pow.o(.text*) */libm*.a:s_atan.o(.text*) */libm*.a:s_expm1.o(.text*) */libm*.a:s_sin.o(.text*)
    */libm*.a:s_tan.o(.text*)
    */libc.a:dl-object.o(.text*) */libc.a:dl-lookup*.o(.text*) */libc.a:rawmemchr-[ae]*.o(.text*)
    /* The command. */
    *(.text.main .text.*rpn..arguments*)
    *(.text.*3rpn4main* .text.*3rpn9arguments* .text.*3rpn5modes3run* .text.*3rpn5modes4once*)
    *(.text.*3rpn5modes4each* .text.*3rpn7session* .text.*3rpn6output* .text.*3rpn4host* .text.*rpn..host*)
    *(.text.*3rpn6turtle*)
    /* The engine. */
    *(.text.*hamblin4read* .text.*hamblin..read* .text.*hamblin6syntax* .text.*hamblin..syntax*)
    *(.text.*hamblin6effect* .text.*hamblin7compile* .text.*hamblin..compile* .text.*hamblin2vm*)
    *(.text.*hamblin..vm* .text.*hamblin5value* .text.*hamblin..value* .text.*hamblin4show*)
    *(.text.*hamblin..show* .text.*hamblin5stack* .text.*hamblin6budget* .text.*hamblin6source*)
    *(.text.*hamblin3api6engine* .text.*hamblin3api5tasks* .text.*hamblin..number*)
    *(.text.*hamblin6number10arithmetic* .text.*hamblin6number7compare* .text.*hamblin6number5exact*)
    *(.text.*hamblin6number5parse* .text.*hamblin6number4repr* .text.*hamblin6number5short*)
    *(.text.*hamblin6number9summaries* .text.*hamblin6number5write* .text.*hamblin5words*)
    *(.text.*hamblin..words*)
    /* The standard library. Most built-in words are inlined into a `call_once`. */
    *(.text.*6FnOnce9call_once* .text.*___rust_* .text.*3std2rt* .text.*3std2io* .text.*3std3sys*)
    *(.text.*3std4path* .text.*3std3env* .text.*3std2fs* .text.*std..fs* .text.*3std4time*)
    *(.text.*7process4exit* .text.*3std4sync4once* .text.*4core3fmt* .text.*core..fmt..Display*)
    *(.text.*4core3str* .text.*4core4hash* .text.*4core4cell* .text.*6memchr* .text.*6rotate*)
    *(.text.*7dec2flt* .text.*core..any* .text.*core..array* .text.*alloc..string* .text.*5alloc3str*)
    *(.text.*5alloc6string* .text.*5alloc2rc* .text.*5alloc4sync* .text.*5alloc3fmt* .text.*7raw_vec*)
    *(.text.*to_vec_in* .text.*foldhash* .text.*itoa*)
    /* Options. */
    *(.text.*clap_builder6parser* .text.*clap_builder7builder* .text.*clap_builder4util*)
    *(.text.*clap_builder7mkeymap* .text.*clap_builder..* .text.*clap_lex* .text.*required_usage*)
    /* Generic code, whose names do not tell who uses it. */
    *(.text.*core..iter..adapters* .text.*alloc..vec* .text.*5alloc3vec* .text.*9vec_deque*)
    *(.text.*9hashbrown*)
  }
} INSERT BEFORE .text;
