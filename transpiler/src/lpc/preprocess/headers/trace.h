// Flags of trace().
#ifndef LPC_TRACE_H_
#define LPC_TRACE_H_

#define TRACE_NOTHING 0
#define TRACE_CALL 1
#define TRACE_CALL_OTHER 2
#define TRACE_RETURN 4
#define TRACE_ARGS 8
#define TRACE_EXEC 16
#define TRACE_HEART_BEAT 32
#define TRACE_APPLY 64
#define TRACE_OBJNAME 128

#endif
