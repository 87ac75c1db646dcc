// Commands that put the mudlib in the place of the driver's defaults.
#include "/sys/driver.h"

string *hook_verbs() { return ({ "takeover", "parse", "modifier", "tokens", "phoenix", "process" }); }

void put_prompt(string prompt) { tell_object(this_object(), "[" + prompt + "]"); }
void put_failure(string text, object source, object origin) { write(brief(({ text, source, origin })) + "\n"); }
void switch_echo(int flags, object player, int quietly) { write("echo " + brief(({ flags, player })) + "\n"); }
void negotiate(int verb, int option, int *data) { write("telnet " + brief(({ verb, option, data })) + "\n"); }

int do_takeover() {
    set_driver_hook(H_DEFAULT_PROMPT, "$ ");
    set_driver_hook(H_PRINT_PROMPT, "put_prompt");
    set_driver_hook(H_SEND_NOTIFY_FAIL, "put_failure");
    set_driver_hook(H_TELNET_NEG, "negotiate");
    set_driver_hook(H_NOECHO, "switch_echo");
    return 1;
}

int parse(string line) {
    int result = execute_command(line, this_player(), this_player());
    write("parsed " + brief(({ line, result, query_notify_fail() })) + "\n");
    return result;
}

int do_parse() { return set_driver_hook(H_COMMAND, "parse"), 1; }

mixed modify(string line) { return ([ "swallowed": 1, "twice": "args one one" ])[line]; }

int do_modifier() {
    set_driver_hook(H_MODIFY_COMMAND_FNAME, "modify");
    configure_interactive(this_object(), IC_MODIFY_COMMAND, this_object());
    return 1;
}

int do_tokens() {
    set_driver_hook(H_LWOBJECT_UIDS, (: "token of " + object_name($1) :));
    set_driver_hook(H_CREATE_LWOBJECT, "made");
    set_driver_hook(H_CREATE_LWOBJECT_COPY, "copied");
    set_driver_hook(H_CREATE_LWOBJECT_RESTORE, "restored");
    lwobject token = new_lwobject("/obj/token", "here");
    return SHOW("token", restore_value(save_value(copy(token)))->story()), 1;
}

int do_phoenix() {
    object old = master();
    destruct(old);
    return SHOW("master", ({ old, master() })), 1;
}

string twice(string word) { return word + word; }

int do_process() {
    foreach (string text : ({ "a @@twice|b@@ c", "@@twice|a@@twice|b@@", "a @@none@@ b", "@@name:/obj/thing" }))
        SHOW(text, (load_object("/obj/thing"), process_string(text)));
    return 1;
}
