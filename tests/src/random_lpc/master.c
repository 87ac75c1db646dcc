// The driver's master object: runs 0.c, 1.c and so on, and records what each prints in N.out.
// N.error holds the message, if the program ended with an error or did not compile.
#pragma strong_types

#include "/sys/configuration.h"
#include "/sys/driver_hook.h"

#define MOST_TICKS 1000000

private string printed;

string get_master_uid() { return "test"; }
int privilege_violation(string operation, mixed who, mixed first, mixed second) { return 1; }
int valid_read(string path, string uid, string efun_name, object caller) { return 1; }
int valid_write(string path, string uid, string efun_name, object caller) { return 1; }
int prepare_destruct(object victim) { return 0; }
void catch_tell(string text) { printed += text; }

void log_error(string file, string message, int is_warning)
{
    if (!is_warning)
        printed += message;
}

void inaugurate_master(int reason)
{
    set_driver_hook(H_LOAD_UIDS, unbound_lambda(({}), "test"));
    set_driver_hook(H_FILE_ENCODING, "UTF-8");
}

private void run(string name)
{
    load_object(name)->main();
}

// Called for the option -f, before the driver would open its ports.
void flag(string first)
{
    // printf() talks to this_player().
    configure_object(this_object(), OC_COMMANDS_ENABLED, 1);
    set_this_player(this_object());
    for (int number = to_int(first); file_size(number + ".c") >= 0; number++) {
        printed = "";
        mixed error = catch(limited(#'run, ({ MOST_TICKS }), "/" + number); nolog);
        if (error)
            write_file(number + ".error", sprintf("%O", error));
        write_file(number + ".out", printed);
    }
    shutdown();
}
