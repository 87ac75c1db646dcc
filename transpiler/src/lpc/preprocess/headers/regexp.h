// Options of the regular expression efuns.
#ifndef LPC_REGEXP_H_
#define LPC_REGEXP_H_

#define RE_GLOBAL 1
#define RE_EXCOMPATIBLE 2
#define RE_CASELESS 4
#define RE_MULTILINE 8
#define RE_DOTALL 16
#define RE_EXTENDED 32
#define RE_ANCHORED 64
#define RE_DOLLAR_ENDONLY 128
#define RE_NOTBOL 0x100
#define RE_NOTEOL 0x200
#define RE_UNGREEDY 0x400
#define RE_NOTEMPTY 0x800
#define RE_MATCH_SUBS 0x1000
#define RE_OMIT_DELIM 0x1000
#define RE_TRADITIONAL 0x4000000
#define RE_PCRE 0x2000000
#define RE_PACKAGE_MASK 100663296

#endif
