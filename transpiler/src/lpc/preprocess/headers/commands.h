// Options and result layouts of add_action(), query_actions(), command_stack() and match_command().
#ifndef LPC_COMMANDS_H_
#define LPC_COMMANDS_H_

#define AA_VERB 0
#define AA_SHORT 1
#define AA_NOSPACE 2
#define AA_IMM_ARGS 3

#define QA_VERB 1
#define QA_TYPE 2
#define QA_SHORT_VERB 4
#define QA_OBJECT 8
#define QA_FUNCTION 16

#define CMD_VERB 0
#define CMD_TEXT 1
#define CMD_ORIGIN 2
#define CMD_PLAYER 3
#define CMD_FAIL 4
#define CMD_FAILOBJ 5
#define CMD_SIZE 6

#define CMDM_VERB 0
#define CMDM_ARG 1
#define CMDM_OBJECT 2
#define CMDM_FUN 3
#define CMDM_SIZE 4

#endif
