// Columns of wizlist_info().
#ifndef LPC_WIZLIST_H_
#define LPC_WIZLIST_H_

#define WL_NAME 0
#define WL_COMMANDS 1
#define WL_COST 2
#define WL_GIGACOST 3
#define WL_TOTAL_COST 4
#define WL_TOTAL_GIGACOST 5
#define WL_HEART_BEATS 6
#define WL_CALL_OUT 7
#define WL_ARRAY_TOTAL 8
#define WL_MAPPING_TOTAL 9
#define WL_STRUCT_TOTAL 10
#define WL_EXTRA 11
#define WL_SIZE 12

#endif
