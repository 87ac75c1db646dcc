// Requests and replies of send_erq().
#ifndef LPC__ERQ_H__
#define LPC__ERQ_H__

#define ERQ_RLOOKUP 0
#define ERQ_EXECUTE 1
#define ERQ_FORK 2
#define ERQ_AUTH 3
#define ERQ_SPAWN 4
#define ERQ_SEND 5
#define ERQ_KILL 6
#define ERQ_OPEN_UDP 7
#define ERQ_OPEN_TCP 8
#define ERQ_LISTEN 9
#define ERQ_ACCEPT 10
#define ERQ_LOOKUP 11
#define ERQ_CB_STRING 0x80000000
#define ERQ_OK 0
#define ERQ_SIGNALED 1
#define ERQ_E_NOTFOUND 2
#define ERQ_E_UNKNOWN 3
#define ERQ_E_ARGLENGTH 4
#define ERQ_E_ARGFORMAT 5
#define ERQ_E_ARGNUMBER 6
#define ERQ_E_ILLEGAL 7
#define ERQ_E_PATHLEN 8
#define ERQ_E_FORKFAIL 9
#define ERQ_E_TICKET 11
#define ERQ_E_INCOMPLETE 12
#define ERQ_E_WOULDBLOCK 13
#define ERQ_E_PIPE 14
#define ERQ_STDOUT 15
#define ERQ_STDERR 16
#define ERQ_EXITED 17
#define ERQ_E_NSLOTS 18
#define ERQ_HANDLE_RLOOKUP -1
#define ERQ_HANDLE_KEEP_HANDLE -2
#define ERQ_HANDLE_RLOOKUPV6 -3

#endif
