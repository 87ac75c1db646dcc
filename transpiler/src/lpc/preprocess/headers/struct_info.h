// Options and result layout of struct_info().
#ifndef LPC_STRUCTINFO_H_
#define LPC_STRUCTINFO_H_

#include <lpctypes.h>

#define SINFO_FLAT 0
#define SINFO_NESTED 1

#define SI_NAME 0
#define SI_PROG_NAME 1
#define SI_PROG_ID 2
#define SI_BASE 3
#define SI_MEMBER 4
#define SI_MAX 5

#define SIM_NAME 0
#define SIM_TYPE 1
#define SIM_EXTRA 2
#define SIM_MAX 3

#endif
