// The numbers that this game needs from the driver's headers.
#define H_MOVE_OBJECT0 0
#define H_LOAD_UIDS 2
#define H_CLONE_UIDS 3
#define H_CREATE_OB 5
#define H_CREATE_CLONE 6
#define H_RESET 7
#define H_NOTIFY_FAIL 10
#define OC_COMMANDS_ENABLED 0
#define OC_HEART_BEAT 1
#define IC_ENCODING 12
#define INPUT_PROMPT 4
