// Signals that a master object is told of.
#ifndef LPC_SIGNALS_H_
#define LPC_SIGNALS_H_

#define LPC_SIGHUP 1
#define LPC_SIGINT 2
#define LPC_SIGTERM 15
#define LPC_SIGUSR1 16
#define LPC_SIGUSR2 17

#define SIGHUP 1
#define SIGINT 2
#define SIGTERM 15
#define SIGUSR1 16
#define SIGUSR2 17

#endif
