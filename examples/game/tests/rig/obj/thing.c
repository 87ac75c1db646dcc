#include "/sys/driver.h"

mixed refusal;
int beats, resets, cleanings;

void init() { add_action("decline", "try"); }
int decline() { return write("thing declines\n"), notify_fail("Thing says no.\n"); }

string name() { return "thing"; }
string own_name() { return name() + " " + this_object()->name(); }
mixed objection() { return refusal; }
void object_with(mixed reason) { refusal = reason; }

int unknown(mixed result, string function_name, varargs mixed *arguments) {
    result = ({ function_name, arguments });
    return function_name == "invented";
}

void come_alive() { configure_object(this_object(), OC_COMMANDS_ENABLED, 1); }
void catch_tell(string text) { tell_object(users()[0], "thing hears, as " + brief(this_player()) + ": " + text); }
void catch_msg(mixed message, object sender) { catch_tell(brief(({ message, sender })) + "\n"); }

void start_beating() { configure_object(this_object(), OC_HEART_BEAT, 1); }
void heart_beat() {
    if (++beats == 2)
        raise_error(sprintf("Beat 2, player %s, caller %s.\n", brief(this_player()), brief(previous_object())));
}

void reset() { resets++; }
int clean_up(int references) { return cleanings += 10 + references, 0; }
int *counts() { return ({ beats, resets, cleanings }); }
