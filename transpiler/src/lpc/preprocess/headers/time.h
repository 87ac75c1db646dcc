// Positions in the results of gmtime() and localtime().
#ifndef LPC_TIME_H_
#define LPC_TIME_H_

#define TM_SEC 0
#define TM_MIN 1
#define TM_HOUR 2
#define TM_MDAY 3
#define TM_MON 4
#define TM_YEAR 5
#define TM_WDAY 6
#define TM_YDAY 7
#define TM_ISDST 8
#define TM_MAX 9

#endif
