// A player, from the first question to the last save.
#pragma strong_types
#include "/sys/driver.h"

string name;
int ships_saved;

string short() { return capitalize(name); }

void award() { ships_saved++; }

private void ask_name() { input_to("take_name", INPUT_PROMPT, "What is your name? "); }

private int is_playing(string wanted) { return member(users()->query_name(), wanted) >= 0; }

string query_name() { return name; }

int logon() {
    write("Welcome to the lighthouse.\n");
    ask_name();
    return 1;
}

void walk(string room, string direction) {
    if (environment())
        say(short() + " goes " + direction + ".\n");
    move_object(this_object(), room);
    say(short() + " arrives.\n");
    environment()->describe();
}

static void take_name(string answer) {
    answer = lower_case(answer);
    if (sizeof(answer) < 2 || sizeof(answer) > 12 || sizeof(answer - "abcdefghijklmnopqrstuvwxyz")) {
        write("Please use 2 to 12 letters.\n");
        return ask_name();
    }
    if (is_playing(answer)) {
        write("Somebody of that name is here already.\n");
        return ask_name();
    }
    if (restore_object("/players/" + answer))
        printf("Welcome back. Ships saved: %d.\n", ships_saved);
    name = answer;
    configure_object(this_object(), OC_COMMANDS_ENABLED, 1);
    foreach (string verb : ({ "look", "take", "drop", "quit" }))
        add_action(verb, verb);
    add_action("speak", "say");
    walk("/rooms/shore", 0);
}

int look() {
    environment()->describe();
    return 1;
}

private int carry(string what, object from, object to) {
    object thing = what && present(what, from);
    if (!thing)
        return notify_fail("There is no such thing to " + query_verb() + ".\n");
    move_object(thing, to);
    printf("You %s %s.\n", query_verb(), thing->short());
    say(sprintf("%s %ss %s.\n", short(), query_verb(), thing->short()));
    return 1;
}

int take(string what) { return carry(what, environment(), this_object()); }

int drop(string what) { return carry(what, this_object(), environment()); }

int speak(string words) {
    if (!words)
        return notify_fail("Say what?\n");
    tell_room(environment(), short() + " says: " + words + "\n");
    return 1;
}

int quit() {
    if (name) {
        save_object("/players/" + name);
        filter(all_inventory(), #'destruct);
        say(short() + " rows away.\n");
    }
    tell_object(this_object(), "Farewell.\n");
    destruct(this_object());
    return 1;
}
