// Which ends trim() works on.
#ifndef LPC_STRINGS_H_
#define LPC_STRINGS_H_

#define TRIM_LEFT 1
#define TRIM_RIGHT 2
#define TRIM_BOTH 3

#endif
