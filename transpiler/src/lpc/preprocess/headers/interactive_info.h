// Queries for interactive_info().
#ifndef LPC_INTERACTIVE_INFO_H_
#define LPC_INTERACTIVE_INFO_H_

#include <configuration.h>

#define II_IP_NAME -1
#define II_IP_NUMBER -2
#define II_IP_PORT -3
#define II_IP_ADDRESS -4
#define II_MUD_PORT -5
#define II_MCCP_STATS -10
#define II_INPUT_PENDING -20
#define II_EDITING -21
#define II_IDLE -22
#define II_NOECHO -23
#define II_CHARMODE -24
#define II_SNOOP_NEXT -30
#define II_SNOOP_PREV -31
#define II_SNOOP_ALL -32

#endif
