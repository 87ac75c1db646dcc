// Flags of input_to().
#ifndef LPC_INPUT_TO_H_
#define LPC_INPUT_TO_H_

#define INPUT_NOECHO 1
#define INPUT_CHARMODE 2
#define INPUT_PROMPT 4
#define INPUT_NO_TELNET 8
#define INPUT_APPEND 16
#define INPUT_IGNORE_BANG 128

#endif
