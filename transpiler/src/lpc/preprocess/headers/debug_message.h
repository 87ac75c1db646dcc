// Where debug_message() writes.
#ifndef LPC_DEBUG_MESSAGE_H_
#define LPC_DEBUG_MESSAGE_H_

#define DMSG_DEFAULT 0
#define DMSG_STDOUT 1
#define DMSG_STDERR 2
#define DMSG_LOGFILE 4
#define DMSG_STAMP 8
#define DMSG_TARGET 7

#endif
