// The numbers that the rig needs from the driver's headers.
#define H_MOVE_OBJECT0 0
#define H_LOAD_UIDS 2
#define H_CLONE_UIDS 3
#define H_CREATE_SUPER 4
#define H_CREATE_OB 5
#define H_CREATE_CLONE 6
#define H_RESET 7
#define H_CLEAN_UP 8
#define H_MODIFY_COMMAND 9
#define H_NOTIFY_FAIL 10
#define H_TELNET_NEG 13
#define H_NOECHO 14
#define H_MODIFY_COMMAND_FNAME 16
#define H_COMMAND 17
#define H_SEND_NOTIFY_FAIL 18
#define H_DEFAULT_METHOD 20
#define H_DEFAULT_PROMPT 21
#define H_PRINT_PROMPT 22
#define H_FILE_ENCODING 25
#define H_LWOBJECT_UIDS 26
#define H_CREATE_LWOBJECT 27
#define H_CREATE_LWOBJECT_COPY 28
#define H_CREATE_LWOBJECT_RESTORE 29
#define OC_COMMANDS_ENABLED 0
#define OC_HEART_BEAT 1
#define OC_EUID 2
#define OI_SHADOW_ALL -52
#define IC_PROMPT 9
#define IC_MAX_COMMANDS 10
#define IC_MODIFY_COMMAND 11
#define IC_ENCODING 12
#define II_SNOOP_NEXT -30
#define INPUT_NOECHO 1
#define INPUT_CHARMODE 2
#define INPUT_PROMPT 4
#define INPUT_APPEND 16

// Prints an expression with its value or its error.
#define SHOW(label, expression) show(label, (: expression :))
