// The driver's master object: runs the programs in the folders 0, 1 and so on, and records what each
// prints in N.out. N.error holds the message, if the program ended with an error or did not compile.
#pragma strong_types

#include "/sys/configuration.h"
#include "/sys/driver_hook.h"

#define MOST_TICKS 1000000

private string printed;
private int first, is_answering;

string get_master_uid() { return "test"; }
int privilege_violation(string operation, mixed who, mixed first, mixed second) { return 1; }
int valid_read(string path, string uid, string efun_name, object caller) { return 1; }
int valid_write(string path, string uid, string efun_name, object caller) { return 1; }
int prepare_destruct(object victim) { return 0; }

string get_simul_efun()
{
    write_file("/simul.c", "void wake_simul_efuns() {}\n");
    load_object("/simul");
    return "/simul";
}

// Does what the host in host.rs.in does.
void catch_tell(string text)
{
    object listener = find_object("/main");
    printed += text;
    if (is_answering || !listener || !function_exists("heard", listener))
        return;
    is_answering = 1;
    if (catch(listener->heard(); nolog))
        printed += "heard failed\n";
    is_answering = 0;
}

void log_error(string file, string message, int is_warning)
{
    if (!is_warning)
        printed += message;
}

void inaugurate_master(int reason)
{
    set_driver_hook(H_LOAD_UIDS, unbound_lambda(({}), "test"));
    set_driver_hook(H_CLONE_UIDS, unbound_lambda(({}), "test"));
    set_driver_hook(H_LWOBJECT_UIDS, unbound_lambda(({}), "test"));
    set_driver_hook(H_CREATE_OB, "create");
    set_driver_hook(H_CREATE_CLONE, "create");
    set_driver_hook(H_FILE_ENCODING, "UTF-8");
}

// Every program has the root and the driver to itself.
private void install(string folder)
{
    foreach (object old : objects() - ({ this_object() }))
        destruct(old);
    foreach (string file : get_dir("/*.c") - ({ "master.c" }))
        rm("/" + file);
    foreach (string file : get_dir(folder + "/*.c"))
        copy_file(folder + "/" + file, "/" + file);
}

// The driver loads the simul-efuns anew only when one of the old ones is called.
private void run(closure wake)
{
    funcall(wake);
    load_object("/main")->main();
}

// Called for the option -f.
void flag(string number)
{
    first = to_int(number);
    rm("/simul.c");
}

// Called once there are simul-efuns, and before the driver listens.
string *epilog(int is_without_preload)
{
    // printf() talks to this_player().
    configure_object(this_object(), OC_COMMANDS_ENABLED, 1);
    set_this_player(this_object());
    closure wake = symbol_function("wake_simul_efuns");
    for (int number = first; file_size(number + "/main.c") >= 0; number++) {
        install("/" + number);
        printed = "";
        mixed error = catch(limited(#'run, ({ MOST_TICKS }), wake); nolog);
        if (error)
            write_file(number + ".error", sprintf("%O", error));
        write_file(number + ".out", printed);
    }
    shutdown();
    return 0;
}
