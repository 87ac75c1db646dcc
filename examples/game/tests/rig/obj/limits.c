// Commands that try to disturb the game.
#include "/sys/driver.h"

string first, padding, last;

string *trials() {
    return ({ "loop", "stubborn", "recurse", "flood", "size", "slow", "rabbits", "saving", "sql", "host", "stop" });
}

int do_loop() { while (1) {} }

int do_stubborn() { while (1) catch(do_loop(); nolog); }

int do_recurse() { return do_recurse() + 1; }

// Sends 100,000 bytes to each of the others.
int do_flood() {
    filter(users() - ({ this_object() }), #'tell_object, "x" * 99999 + "\n");
    return write("flooded\n"), 1;
}

int do_size(string text) { return printf("%d\n", sizeof(text)), 1; }

int do_slow() { return configure_interactive(this_object(), IC_MAX_COMMANDS, 5), 1; }

int do_rabbits() {
    while (1)
        call_out("do_rabbits", 0);
}

void save() {
    first = last = to_string(random(1000000));
    padding = "x" * 200000;
    save_object("/data/player");
}

int do_saving() { return save(), write("saved\n"), 1; }

int do_sql(string statement) {
    catch(sl_open("/data/rig.db"); nolog);
    return write(brief(sl_exec(statement)) + "\n"), 1;
}

int do_host(string name) { return write(brief(funcall(symbol_function(name), "x")) + "\n"), 1; }

int do_stop() { return shutdown(3), 1; }
