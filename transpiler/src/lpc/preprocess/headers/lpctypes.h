// Codes for declared types (TYPE_), for the results of typeof() (T_), and for kinds of closure.
#ifndef LPC_LPCTYPES_H
#define LPC_LPCTYPES_H

#define TYPE_UNKNOWN 0
#define TYPE_NUMBER 1
#define TYPE_STRING 2
#define TYPE_VOID 3
#define TYPE_OBJECT 4
#define TYPE_MAPPING 5
#define TYPE_FLOAT 6
#define TYPE_ANY 7
#define TYPE_CLOSURE 8
#define TYPE_SYMBOL 9
#define TYPE_QUOTED_ARRAY 10
#define TYPE_STRUCT 11
#define TYPE_BYTES 12
#define TYPE_LWOBJECT 13
#define TYPE_COROUTINE 14
#define TYPE_LPCTYPE 15
#define TYPE_MOD_POINTER 64

#define T_INVALID 0
#define T_LVALUE 1
#define T_NUMBER 2
#define T_STRING 3
#define T_POINTER 4
#define T_OBJECT 5
#define T_MAPPING 6
#define T_FLOAT 7
#define T_CLOSURE 8
#define T_SYMBOL 9
#define T_QUOTED_ARRAY 10
#define T_STRUCT 11
#define T_BYTES 12
#define T_LWOBJECT 13
#define T_COROUTINE 14
#define T_PYTHON 15
#define T_LPCTYPE 16

#define CLOSURE_LFUN 0
#define CLOSURE_IDENTIFIER 2
#define CLOSURE_PRELIMINARY 3
#define CLOSURE_BOUND_LAMBDA 4
#define CLOSURE_LAMBDA 5
#define CLOSURE_UNBOUND_LAMBDA 6
#define CLOSURE_OPERATOR 0xe800
#define CLOSURE_EFUN 0xf000
#define CLOSURE_SIMUL_EFUN 0xf800
#define CLOSURE_IS_LFUN(code) ((code) >> 1 == CLOSURE_LFUN)
#define CLOSURE_IS_IDENTIFIER(code) (CLOSURE_IDENTIFIER == (code))
#define CLOSURE_IS_BOUND_LAMBDA(code) (CLOSURE_BOUND_LAMBDA == (code))
#define CLOSURE_IS_LAMBDA(code) (CLOSURE_LAMBDA == (code))
#define CLOSURE_IS_UNBOUND_LAMBDA(code) (CLOSURE_UNBOUND_LAMBDA == (code))
#define CLOSURE_IS_SIMUL_EFUN(code) (CLOSURE_SIMUL_EFUN == ((code) & 0xf800))
#define CLOSURE_IS_EFUN(code) (CLOSURE_EFUN == ((code) & 0xf800))
#define CLOSURE_IS_OPERATOR(code) (CLOSURE_OPERATOR == ((code) & 0xf800))

#endif
