// A master object that runs one script's main() and puts what it writes into /answer.
// The driver ends before it listens on any port.
#pragma strong_types

#define H_LOAD_UIDS         2
#define H_CLONE_UIDS        3
#define H_CREATE_OB         5
#define H_CREATE_CLONE      6
#define H_FILE_ENCODING     25
#define OC_COMMANDS_ENABLED 0

// Output is written in batches, so that collecting it costs the driver little.
#define BATCH 4096

private string *pending = allocate(BATCH);
private int count;

string get_master_uid() { return "bench"; }
int privilege_violation() { return 1; }
int valid_read() { return 1; }
int valid_write() { return 1; }
int prepare_destruct(object doomed) { return 0; }

private void flush()
{
    write_file("/answer", implode(pending[0..count - 1], ""));
    count = 0;
}

void catch_tell(string text)
{
    pending[count++] = text;
    if (count == BATCH)
        flush();
}

void log_error(string file, string message, int is_warning)
{
    if (!is_warning)
        catch_tell(message);
}

void flag(string script)
{
    // This takes effect on return, and so also after an error.
    shutdown();

    set_driver_hook(H_LOAD_UIDS, unbound_lambda(0, "bench"));
    set_driver_hook(H_CLONE_UIDS, unbound_lambda(0, "bench"));
    set_driver_hook(H_CREATE_OB, "create");
    set_driver_hook(H_CREATE_CLONE, "create");
    set_driver_hook(H_FILE_ENCODING, "UTF-8");
    configure_object(this_object(), OC_COMMANDS_ENABLED, 1);
    set_this_player(this_object());

    string error = catch(load_object(script)->main(); nolog);
    if (error)
        catch_tell(error);
    flush();
}
