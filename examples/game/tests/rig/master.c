// The master of a mudlib that exists only to show what the driver does.
#include "/sys/driver.h"

void move(object item, object room) {
    set_environment(item, room);
    if (!living(item))
        return;
    set_this_player(item);
    room->init();
    (all_inventory(room) - ({ item }))->init();
}

void inaugurate_master(int reason) {
    if (!reason && symbol_function("brief"))
        raise_error("The simul-efuns are known before they are loaded.\n");
    set_driver_hook(H_MOVE_OBJECT0, unbound_lambda(({ 'item, 'room }), ({ #'move, 'item, 'room })));
    set_driver_hook(H_LOAD_UIDS, (: "loaded " + $1 :));
    set_driver_hook(H_CLONE_UIDS, (: ({ "cloned " + explode($2, "#")[0], "user" }) :));
    set_driver_hook(H_CREATE_SUPER, "create_super");
    set_driver_hook(H_CREATE_OB, "create");
    set_driver_hook(H_CREATE_CLONE, "create");
    set_driver_hook(H_RESET, "reset");
    set_driver_hook(H_CLEAN_UP, "clean_up");
    set_driver_hook(H_MODIFY_COMMAND, ([ "alias": "args aliased" ]));
    set_driver_hook(H_NOTIFY_FAIL, "What?\n");
    set_driver_hook(H_DEFAULT_METHOD, "unknown");
    set_driver_hook(H_FILE_ENCODING, "UTF-8");
    configure_interactive(0, IC_ENCODING, "UTF-8");
}

string get_master_uid() { return "root"; }

string get_simul_efun() {
    load_object("/simul_efun");
    return "/simul_efun";
}

object connect() { return clone_object("/obj/player"); }

void tell_all(string text) { filter(users(), #'tell_object, text); }

void disconnect(object player) { filter(users() - ({ player }), #'tell_object, "disconnect\n"); }

void notify_shutdown() { tell_all("shutting down\n"); }

void remove_player(object player) { player->save(); }

object compile_object(string name) {
    if (strstr(name, "virtual") < 0)
        return 0;
    write("compile_object " + name + "\n");
    return clone_object("/obj/thing");
}

mixed prepare_destruct(object victim) { return victim->objection(); }

int privilege_violation(string operation, mixed who, mixed argument) {
    return ([ "rename_object": 0, "set_this_object": -1 ])[operation] || operation != "rename_object";
}

mixed valid_read(string path, string euid, string operation, object caller) {
    if (strstr(path, "spy") >= 0)
        printf("%s %s %s\n", operation, path, euid);
    return strstr(path, "secret") < 0;
}

mixed valid_write(string path, string euid, string operation, object caller) {
    return path == "redirected" ? "/data/target" : valid_read(path, euid, operation, caller);
}

int valid_exec(string program) {
    write("valid_exec " + program + "\n");
    return 1;
}

int valid_snoop() { return 1; }
int valid_query_snoop() { return 1; }
int query_allow_shadow() { return 1; }

void runtime_error(string text, string program, string name, int line, mixed culprit, int caught) {
    string message = sprintf("error in %s of %s, %s, caught %d: %s", program || "nothing",
        explode(name || "nothing", "#")[0], objectp(culprit) ? "beating" : "not beating", caught, text);
    if (this_player())
        write(message);
    else
        tell_all(message);
}

int heart_beat_error(object culprit, string text) {
    tell_all("heart_beat_error: " + text);
    return 0;
}
